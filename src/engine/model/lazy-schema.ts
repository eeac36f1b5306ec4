import {
  type GraphQLAbstractType,
  type GraphQLDirective,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  GraphQLSchema,
  isInterfaceType,
  isObjectType,
  isUnionType,
  OperationTypeNode,
} from 'graphql';
import { BUILT_IN_DIRECTIVES, BUILT_IN_TYPES } from './built-ins.ts';
import { isDialectName, isSuppliedTo } from './dialects.ts';
import type { Outline } from './outline.ts';
import { TypeFactory } from './type-factory.ts';

/** A schema to validate operations against, which parses only the types that they reach. */
export class LazySchema extends GraphQLSchema {
  readonly #outline: Outline;
  readonly #types: TypeFactory;
  #directives: GraphQLDirective[] | undefined;

  constructor(outline: Outline) {
    super({ assumeValid: true });
    this.#outline = outline;
    this.#types = new TypeFactory(outline);
  }

  override getQueryType(): GraphQLObjectType | undefined {
    return this.#root(OperationTypeNode.QUERY);
  }

  override getMutationType(): GraphQLObjectType | undefined {
    return this.#root(OperationTypeNode.MUTATION);
  }

  override getSubscriptionType(): GraphQLObjectType | undefined {
    return this.#root(OperationTypeNode.SUBSCRIPTION);
  }

  override getType(name: string): GraphQLNamedType | undefined {
    const exists = this.#outline.declares(name) || (isDialectName(name) && isSuppliedTo(this.#outline, name));
    return exists ? this.#types.named(name) : undefined;
  }

  override getTypeMap(): Record<string, GraphQLNamedType> {
    return new Proxy(Object.create(null), {
      ownKeys: () => [...this.#outline.typeNames(), ...BUILT_IN_TYPES.keys()],
      get: (_, name) => this.getType(String(name)),
      getOwnPropertyDescriptor: (_, name) => {
        const value = this.getType(String(name));
        return value && { value, enumerable: true, configurable: true };
      },
    });
  }

  override getImplementations({ name }: GraphQLInterfaceType): {
    objects: GraphQLObjectType[];
    interfaces: GraphQLInterfaceType[];
  } {
    const types = this.#outline.subtypesOf(name).map((subtype) => this.#types.named(subtype));
    return { objects: types.filter(isObjectType), interfaces: types.filter(isInterfaceType) };
  }

  override getDirectives(): GraphQLDirective[] {
    this.#directives ??= [...this.#outline.directiveNames(), ...BUILT_IN_DIRECTIVES.keys()].flatMap(
      (name) => this.#types.directive(name.slice(1)) ?? [],
    );
    return this.#directives;
  }

  #root(operation: OperationTypeNode): GraphQLObjectType | undefined {
    const name = this.#outline.roots.get(operation);
    const type = name && this.getType(name);
    return isObjectType(type) ? type : undefined;
  }
}

/** `GraphQLSchema.isSubType`, asking only the two types and not the whole schema. */
export function isSubType(
  abstract: GraphQLAbstractType,
  type: GraphQLObjectType | GraphQLInterfaceType,
): boolean {
  return isUnionType(abstract)
    ? abstract.getTypes().some((member) => member === type)
    : type.getInterfaces().includes(abstract);
}
