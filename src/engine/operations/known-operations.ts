import {
  type DocumentNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  visit,
} from 'graphql';
import { addTo } from '../model/lists.ts';
import { type Definition, parseDefinition } from '../read/definition.ts';
import { spanOf } from '../read/parser.ts';
import { fileAt, placeFiles, positionOf } from '../read/positions.ts';
import type { Position, SchemaFile } from '../read/source.ts';
import { type SplitFile, splitFile } from '../read/split.ts';

/** One client's files of GraphQL, which `graphqlIn` can take out of source code. An operation can use a fragment from any of them. */
export interface Client {
  name: string | null;
  files: readonly SchemaFile[];
}

export interface KnownOperation {
  /** For one that has none, its place. */
  name: string;
  position: Position;
  /** The operation with the fragments that it needs. */
  document: DocumentNode;
  positionAt(offset: number): Position;
}

/**
 * Type definitions among the files, such as a client's local schema, are passed over.
 * @throws SchemaReadError when a file does not parse.
 */
export function* operationsOf(client: Client): Generator<KnownOperation> {
  const files = placeFiles(client.files).map((file) => splitFile(file));
  const [error] = files.flatMap(({ errors }) => errors);
  if (error) throw error;

  const operations: Definition[] = [];
  const fragments = new Map<string, Definition[]>();
  for (const definition of files.flatMap(({ definitions }) => definitions)) {
    const node = definition.kind === 'executable' ? parseDefinition(definition) : undefined;
    if (node?.kind === Kind.OPERATION_DEFINITION) operations.push(definition);
    if (node?.kind === Kind.FRAGMENT_DEFINITION) addTo(fragments, node.name.value, definition);
  }
  for (const definition of operations) {
    const node = parseDefinition(definition) as OperationDefinitionNode;
    const position = positionOf(files, definition.start);
    yield {
      name: node.name?.value ?? `${position.file}:${position.line}`,
      position,
      document: withFragments(node, fragments, files),
      positionAt: (offset) => positionOf(files, offset),
    };
  }
}

function withFragments(
  operation: OperationDefinitionNode,
  fragments: ReadonlyMap<string, Definition[]>,
  files: readonly SplitFile[],
): DocumentNode {
  const definitions: (OperationDefinitionNode | FragmentDefinitionNode)[] = [operation];
  const included = new Set<string>();
  for (const definition of definitions) {
    const home = fileAt(files, spanOf(definition).start);
    visit(definition, {
      FragmentSpread({ name: { value: name } }) {
        const namesakes = included.has(name) ? [] : (fragments.get(name) ?? []);
        const fragment = namesakes.find(({ start }) => fileAt(files, start) === home) ?? namesakes[0];
        if (fragment) definitions.push(parseDefinition(fragment) as FragmentDefinitionNode);
        included.add(name);
      },
    });
  }
  return { kind: Kind.DOCUMENT, definitions };
}

/** @throws SchemaReadError when a file does not parse. */
export function countOperations(files: readonly SchemaFile[]): number {
  let count = 0;
  for (const _ of operationsOf({ name: null, files })) count++;
  return count;
}
