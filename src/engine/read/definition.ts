import { type DefinitionNode, Kind } from 'graphql';
import { SchemaParser, type Span } from './parser.ts';

export type TypeKind = 'scalar' | 'object' | 'interface' | 'union' | 'enum' | 'input';

export type DefinitionKind = TypeKind | 'directive' | 'schema' | 'executable';

/** A field or an enum value, as much of it as can be told without parsing. */
export interface Signature {
  name: string;
  /** Such as `[User!]`. Empty for an enum value. */
  type: string;
}

/** The span is within the definition's text, and includes the space before the member. */
export interface PlacedSignature extends Signature, Span {}

/** A top-level definition that is known to parse. Its syntax tree is made only when somebody needs it. */
export interface Definition {
  kind: DefinitionKind;
  /** Its coordinate: `User`, `@auth`, or `schema`. Empty for an operation or a fragment. */
  name: string;
  isExtension: boolean;
  interfaces: readonly string[];
  start: number;
  text: string;
  /** Kept once they have been asked for. */
  signatures?: readonly PlacedSignature[];
}

/** The coordinate of the schema definition. A type may have this name too, so it is no key among types. */
export const SCHEMA = 'schema';

export const KEYWORDS: Record<TypeKind, string> = {
  scalar: 'scalar',
  object: 'type',
  interface: 'interface',
  union: 'union',
  enum: 'enum',
  input: 'input',
};

const KINDS: Record<DefinitionNode['kind'], DefinitionKind> = {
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
  [Kind.DIRECTIVE_DEFINITION]: 'directive',
  [Kind.DIRECTIVE_EXTENSION]: 'directive',
  [Kind.SCHEMA_DEFINITION]: 'schema',
  [Kind.SCHEMA_EXTENSION]: 'schema',
  [Kind.OPERATION_DEFINITION]: 'executable',
  [Kind.FRAGMENT_DEFINITION]: 'executable',
};

export function definitionKindOf(node: DefinitionNode): DefinitionKind {
  return KINDS[node.kind];
}

export function definitionNameOf(node: DefinitionNode): string {
  const kind = definitionKindOf(node);
  if (kind === 'executable') return '';
  if (!('name' in node)) return SCHEMA;
  return kind === 'directive' ? `@${node.name?.value}` : `${node.name?.value}`;
}

export function endOf({ start, text }: Definition): number {
  return start + text.length;
}

export function parseDefinition({ text, start }: Pick<Definition, 'text' | 'start'>): DefinitionNode {
  return new SchemaParser(text, start).parseFirstDefinition();
}
