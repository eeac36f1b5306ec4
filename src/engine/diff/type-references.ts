import { Kind, type TypeNode } from 'graphql';

export function printTypeReference(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  const inner = printTypeReference(type.type);
  return type.kind === Kind.LIST_TYPE ? `[${inner}]` : `${inner}!`;
}

export function namedTypeOf(type: TypeNode): string {
  return type.kind === Kind.NAMED_TYPE ? type.name.value : namedTypeOf(type.type);
}

/** Whether `strict` is `loose` with nothing changed but `!` added, in none or more places. */
export function isAtLeastAsStrict(strict: TypeNode, loose: TypeNode): boolean {
  if (strict.kind === Kind.NON_NULL_TYPE) {
    return isAtLeastAsStrict(strict.type, loose.kind === Kind.NON_NULL_TYPE ? loose.type : loose);
  }
  if (strict.kind === Kind.LIST_TYPE) {
    return loose.kind === Kind.LIST_TYPE && isAtLeastAsStrict(strict.type, loose.type);
  }
  return loose.kind === Kind.NAMED_TYPE && strict.name.value === loose.name.value;
}
