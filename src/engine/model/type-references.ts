import { type InputValueDefinitionNode, Kind, type NamedTypeNode, type TypeNode } from 'graphql';

export function printTypeReference(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  const inner = printTypeReference(type.type);
  return type.kind === Kind.LIST_TYPE ? `[${inner}]` : `${inner}!`;
}

export function innermost(type: TypeNode): NamedTypeNode {
  return type.kind === Kind.NAMED_TYPE ? type : innermost(type.type);
}

/** `User`, for `[User!]` as a node or as text. */
export function namedTypeOf(type: TypeNode | string): string {
  return typeof type === 'string' ? type.replace(/\W+/g, '') : innermost(type).name.value;
}

export function nullable(type: TypeNode): Exclude<TypeNode, { kind: typeof Kind.NON_NULL_TYPE }> {
  return type.kind === Kind.NON_NULL_TYPE ? type.type : type;
}

export function isList(type: TypeNode): boolean {
  return nullable(type).kind === Kind.LIST_TYPE;
}

export function isRequired({
  type,
  defaultValue,
}: Pick<InputValueDefinitionNode, 'type' | 'defaultValue'>): boolean {
  return type.kind === Kind.NON_NULL_TYPE && defaultValue === undefined;
}

/** Whether `strict` is `loose` with nothing changed but `!` added, in none or more places. */
export function isAtLeastAsStrict(strict: TypeNode, loose: TypeNode): boolean {
  if (strict.kind === Kind.NON_NULL_TYPE) return isAtLeastAsStrict(strict.type, nullable(loose));
  if (strict.kind === Kind.LIST_TYPE) {
    return loose.kind === Kind.LIST_TYPE && isAtLeastAsStrict(strict.type, loose.type);
  }
  return loose.kind === Kind.NAMED_TYPE && strict.name.value === loose.name.value;
}
