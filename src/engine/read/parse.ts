import { type DefinitionNode, GraphQLError } from 'graphql';
import { SchemaReadError } from './error.ts';
import { looksLikeJson } from './introspection.ts';
import { SchemaParser } from './parser.ts';
import { type PlacedFile, placeFiles, positionIn } from './positions.ts';
import type { SchemaSource } from './source.ts';

export interface ParsedSchema {
  files: readonly PlacedFile[];
  /** In the order of the text. */
  definitions: readonly DefinitionNode[];
}

/** @throws SchemaReadError for the first file that does not parse, or when there is no definition at all. */
export function parseSchema(source: SchemaSource): ParsedSchema {
  const files = placeFiles(source);
  const definitions = files.flatMap(parseFile);
  if (definitions.length === 0) {
    const position = { file: files[0]?.name ?? null, line: 1, column: 1 };
    throw new SchemaReadError('The schema is empty: it has no definitions.', position);
  }
  return { files, definitions };
}

function parseFile(file: PlacedFile): DefinitionNode[] {
  try {
    return new SchemaParser(file.text, file.base).parseDefinitions();
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const position = positionIn(file, error.positions?.[0] ?? 0);
    throw new SchemaReadError(describeOtherFormat(file.text) ?? error.message, position);
  }
}

function describeOtherFormat(text: string): string | null {
  if (/^\s*</.test(text)) return 'This is HTML or XML, not a GraphQL schema. Is it an error or sign-in page?';
  if (looksLikeJson(text)) return 'This is JSON, not GraphQL SDL.';
  return null;
}
