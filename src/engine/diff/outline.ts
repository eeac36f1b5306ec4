import {
  type ConstDirectiveNode,
  type DefinitionNode,
  type DirectiveDefinitionNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  type NamedTypeNode,
  type NameNode,
  OperationTypeNode,
  type StringValueNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
} from 'graphql';
import { isBuiltIn } from '../read/built-ins.ts';

/** Anything that can carry a description and directives. */
export interface Annotated {
  description?: StringValueNode | undefined;
  directives?: readonly ConstDirectiveNode[] | undefined;
}

/** A type with its extensions folded in. */
export interface TypeOutline extends Annotated {
  name: NameNode;
  kind: 'scalar' | 'object' | 'interface' | 'union' | 'enum' | 'input';
  directives: ConstDirectiveNode[];
  interfaces: NamedTypeNode[];
  members: NamedTypeNode[];
  fields: FieldDefinitionNode[];
  inputFields: InputValueDefinitionNode[];
  values: EnumValueDefinitionNode[];
}

/** What a schema says, free of order and layout. Unlike a GraphQLSchema, it exists for invalid schemas too. */
export interface Outline {
  schema: Annotated & { directives: ConstDirectiveNode[] };
  roots: Map<OperationTypeNode, string>;
  types: Map<string, TypeOutline>;
  directives: DirectiveDefinitionNode[];
}

const TYPE_KINDS: Record<(TypeDefinitionNode | TypeExtensionNode)['kind'], TypeOutline['kind']> = {
  [Kind.SCALAR_TYPE_DEFINITION]: 'scalar',
  [Kind.SCALAR_TYPE_EXTENSION]: 'scalar',
  [Kind.OBJECT_TYPE_DEFINITION]: 'object',
  [Kind.OBJECT_TYPE_EXTENSION]: 'object',
  [Kind.INTERFACE_TYPE_DEFINITION]: 'interface',
  [Kind.INTERFACE_TYPE_EXTENSION]: 'interface',
  [Kind.UNION_TYPE_DEFINITION]: 'union',
  [Kind.UNION_TYPE_EXTENSION]: 'union',
  [Kind.ENUM_TYPE_DEFINITION]: 'enum',
  [Kind.ENUM_TYPE_EXTENSION]: 'enum',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'input',
  [Kind.INPUT_OBJECT_TYPE_EXTENSION]: 'input',
};

const CONVENTIONAL_ROOTS = [
  [OperationTypeNode.QUERY, 'Query'],
  [OperationTypeNode.MUTATION, 'Mutation'],
  [OperationTypeNode.SUBSCRIPTION, 'Subscription'],
] as const;

export function outlineOf(definitions: readonly DefinitionNode[]): Outline {
  const outline: Outline = { schema: { directives: [] }, roots: new Map(), types: new Map(), directives: [] };
  for (const node of definitions) {
    if (isTypeDefinitionNode(node) || isTypeExtensionNode(node)) {
      if (!isBuiltIn(node.name.value)) addType(outline.types, node);
    } else if (node.kind === Kind.DIRECTIVE_DEFINITION) {
      if (!isBuiltIn(`@${node.name.value}`)) outline.directives.push(node);
    } else if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION) {
      if ('description' in node) outline.schema.description = node.description;
      append(outline.schema.directives, node.directives);
      for (const { operation, type } of node.operationTypes ?? [])
        outline.roots.set(operation, type.name.value);
    }
  }
  if (!definitions.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) {
    for (const [operation, name] of CONVENTIONAL_ROOTS) {
      if (outline.types.has(name)) outline.roots.set(operation, name);
    }
  }
  return outline;
}

function addType(types: Outline['types'], node: TypeDefinitionNode | TypeExtensionNode): void {
  const type = types.get(node.name.value) ?? {
    name: node.name,
    kind: TYPE_KINDS[node.kind],
    directives: [],
    interfaces: [],
    members: [],
    fields: [],
    inputFields: [],
    values: [],
  };
  types.set(node.name.value, type);

  append(type.directives, node.directives);
  if ('description' in node) type.description ??= node.description;
  if ('interfaces' in node) append(type.interfaces, node.interfaces);
  if ('types' in node) append(type.members, node.types);
  if ('values' in node) append(type.values, node.values);
  for (const field of 'fields' in node ? (node.fields ?? []) : []) {
    if (field.kind === Kind.FIELD_DEFINITION) type.fields.push(field);
    else type.inputFields.push(field);
  }
}

// Spreading into push() would overflow the stack on an enum of a hundred thousand values.
function append<Item>(list: Item[], items: readonly Item[] | undefined): void {
  for (const item of items ?? []) list.push(item);
}
