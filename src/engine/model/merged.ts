import {
  type ConstDirectiveNode,
  type DefinitionNode,
  type DirectiveDefinitionNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type NamedTypeNode,
  type SchemaDefinitionNode,
  type SchemaExtensionNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
} from 'graphql';
import { definitionKindOf, type TypeKind } from '../read/definition.ts';
import type { Annotated } from './directives.ts';
import { append } from './lists.ts';

type TypeNode = TypeDefinitionNode | TypeExtensionNode;
type SchemaNode = SchemaDefinitionNode | SchemaExtensionNode;

/** A type with its extensions folded in. The lists that its kind does not have are empty. */
export interface MergedType extends Annotated {
  name: string;
  kind: TypeKind;
  /** Its definition or, failing that, its first extension. */
  node: TypeNode;
  extensions: TypeNode[];
  directives: ConstDirectiveNode[];
  interfaces: NamedTypeNode[];
  members: NamedTypeNode[];
  fields: FieldDefinitionNode[];
  inputFields: InputValueDefinitionNode[];
  values: EnumValueDefinitionNode[];
}

/** The `schema` definition with its extensions, of which there may be none. */
export interface MergedSchema extends Annotated {
  nodes: SchemaNode[];
  directives: ConstDirectiveNode[];
}

/** Nodes of another kind are a mistake, reported elsewhere and left out here. */
export function mergeType(kind: TypeKind, all: readonly DefinitionNode[]): MergedType {
  const nodes = all.filter((node): node is TypeNode => definitionKindOf(node) === kind);
  const node = nodes.find((each) => !each.kind.endsWith('Extension')) ?? (nodes[0] as TypeNode);
  const type: MergedType = {
    name: node.name.value,
    kind,
    node,
    extensions: nodes.filter((each) => each !== node),
    description: 'description' in node ? node.description : undefined,
    directives: [],
    interfaces: [],
    members: [],
    fields: [],
    inputFields: [],
    values: [],
  };
  for (const part of [node, ...type.extensions]) {
    append(type.directives, part.directives);
    if ('interfaces' in part) append(type.interfaces, part.interfaces);
    if ('types' in part) append(type.members, part.types);
    if ('values' in part) append(type.values, part.values);
    for (const field of ('fields' in part && part.fields) || []) {
      if (field.kind === Kind.FIELD_DEFINITION) type.fields.push(field);
      else type.inputFields.push(field);
    }
  }
  return type;
}

export function mergeDirective(nodes: readonly DefinitionNode[]): DirectiveDefinitionNode | undefined {
  const definition = nodes.findLast((node) => node.kind === Kind.DIRECTIVE_DEFINITION);
  const extensions = nodes.filter((node) => node.kind === Kind.DIRECTIVE_EXTENSION);
  if (!definition || extensions.length === 0) return definition;
  return {
    ...definition,
    directives: [definition, ...extensions].flatMap(({ directives = [] }) => directives),
  };
}

export function mergeSchema(all: readonly DefinitionNode[]): MergedSchema {
  const nodes = all.filter((node): node is SchemaNode => definitionKindOf(node) === 'schema');
  return {
    nodes,
    description: nodes.find((node) => node.kind === Kind.SCHEMA_DEFINITION)?.description,
    directives: nodes.flatMap(({ directives = [] }) => directives),
  };
}
