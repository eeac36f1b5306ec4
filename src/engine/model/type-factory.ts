import {
  type ConstValueNode,
  type DirectiveLocation,
  type GraphQLArgumentConfig,
  GraphQLDirective,
  GraphQLEnumType,
  GraphQLInputObjectType,
  GraphQLInterfaceType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  type GraphQLNullableType,
  GraphQLObjectType,
  GraphQLScalarType,
  type GraphQLType,
  GraphQLUnionType,
  type InputValueDefinitionNode,
  Kind,
  type TypeNode,
} from 'graphql';
import { BUILT_IN_DIRECTIVES, BUILT_IN_TYPES } from './built-ins.ts';
import { deprecationReason, findDirective, stringArgument } from './directives.ts';
import type { MemberNode } from './elements.ts';
import { remembered } from './lists.ts';
import type { MergedType } from './merged.ts';
import type { SchemaView } from './view.ts';

/**
 * Makes graphql-js's type objects one at a time, each parsed only when its contents are asked for.
 * Unlike `buildASTSchema` it takes any schema: a scalar stands in for a type that is not defined,
 * and types of the wrong kind are linked up for the validator to find.
 */
export class TypeFactory {
  readonly #view: SchemaView;
  readonly #everyDefault: ConstValueNode | undefined;
  readonly #types = new Map<string, GraphQLNamedType>();

  /** `everyDefault` takes the place of each default value. */
  constructor(view: SchemaView, everyDefault?: ConstValueNode) {
    this.#view = view;
    this.#everyDefault = everyDefault;
  }

  named(name: string): GraphQLNamedType {
    return remembered(this.#types, name, () => BUILT_IN_TYPES.get(name) ?? this.#create(name));
  }

  /** As `named`, with the type's own description and syntax nodes. */
  described(name: string): GraphQLNamedType {
    const type = this.#view.type(name);
    if (!type) return this.named(name);
    return Object.assign(this.named(name), {
      description: type.description?.value,
      specifiedByURL: stringArgument(findDirective(type, 'specifiedBy'), 'url'),
      astNode: type.node,
      extensionASTNodes: type.extensions,
    });
  }

  directive(name: string): GraphQLDirective | undefined {
    const node = this.#view.directive(name);
    if (!node) return BUILT_IN_DIRECTIVES.get(`@${name}`);
    return new GraphQLDirective({
      name,
      description: node.description?.value,
      deprecationReason: deprecationReason(node),
      locations: node.locations.map(({ value }) => value as DirectiveLocation),
      isRepeatable: node.repeatable,
      args: this.#inputs(node.arguments),
      astNode: node,
    });
  }

  #create(name: string): GraphQLNamedType {
    const merged = () => this.#view.type(name) as MergedType;
    const kind = this.#view.kindOf(name);
    switch (kind) {
      case 'object':
      case 'interface': {
        const config = {
          name,
          interfaces: () => merged().interfaces.map((node) => this.#reference<GraphQLInterfaceType>(node)),
          fields: () =>
            configsOf(merged().fields, (node) => ({
              type: this.#reference<GraphQLScalarType>(node.type),
              args: this.#inputs(node.arguments),
            })),
        };
        return kind === 'object' ? new GraphQLObjectType(config) : new GraphQLInterfaceType(config);
      }
      case 'union':
        return new GraphQLUnionType({
          name,
          types: () => merged().members.map((node) => this.#reference<GraphQLObjectType>(node)),
        });
      case 'enum':
        return enumOf(merged());
      case 'input': {
        const type = new GraphQLInputObjectType({ name, fields: () => this.#inputs(merged().inputFields) });
        return Object.defineProperty(type, 'isOneOf', { get: () => isOneOf(merged()) });
      }
      default:
        return new GraphQLScalarType({ name });
    }
  }

  #inputs(nodes: readonly InputValueDefinitionNode[] = []): Record<string, GraphQLArgumentConfig> {
    return configsOf(nodes, ({ type, defaultValue }) => ({
      type: this.#reference<GraphQLScalarType>(type),
      default: defaultValue && { literal: this.#everyDefault ?? defaultValue },
    }));
  }

  #reference<Expected extends GraphQLType>(node: TypeNode): Expected {
    if (node.kind === Kind.NAMED_TYPE) return this.named(node.name.value) as Expected;
    const inner = this.#reference<GraphQLNullableType>(node.type);
    return (node.kind === Kind.LIST_TYPE ? new GraphQLList(inner) : new GraphQLNonNull(inner)) as Expected;
  }
}

const enums = new WeakMap<MergedType, GraphQLEnumType>();

/** An enum refers to no other type, so all factories can share one, however many values it has. */
function enumOf(merged: MergedType): GraphQLEnumType {
  return remembered(
    enums,
    merged,
    () => new GraphQLEnumType({ name: merged.name, values: () => configsOf(merged.values, () => ({})) }),
  );
}

/** An extension cannot make an input type @oneOf. */
export function isOneOf({ node }: MergedType): boolean {
  return findDirective(node, 'oneOf') !== undefined;
}

function configsOf<Node extends MemberNode, Config extends object>(
  nodes: readonly Node[],
  configOf: (node: Node) => Config,
): Record<string, Config> {
  const configs: Record<string, Config> = Object.create(null);
  for (const node of nodes) {
    configs[node.name.value] = Object.assign(configOf(node), {
      description: node.description?.value,
      deprecationReason: deprecationReason(node),
      astNode: node,
    });
  }
  return configs;
}
