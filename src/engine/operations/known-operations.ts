import { type DocumentNode, type ExecutableDefinitionNode, Kind, visit } from 'graphql';
import { addTo } from '../model/lists.ts';
import { type Definition, parseDefinition } from '../read/definition.ts';
import { spanOf } from '../read/parser.ts';
import { fileAt, placeFiles, positionOf } from '../read/positions.ts';
import type { Position, SchemaFile } from '../read/source.ts';
import { type SplitFile, splitFile } from '../read/split.ts';

/** One client's files of GraphQL. An operation can use a fragment from any of them. */
export interface Client {
  name: string | null;
  files: readonly SchemaFile[];
}

export interface KnownOperation {
  /** For one that has none, its place. */
  name: string;
  /** A fragment that no operation here spreads. Relay, for one, makes queries of such. */
  isFragment: boolean;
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
  const spread = new Set<Definition>();
  const known = (definition: Definition): KnownOperation => {
    const node = parseDefinition(definition) as ExecutableDefinitionNode;
    const position = positionOf(files, definition.start);
    return {
      name: node.name?.value ?? `${position.file}:${position.line}`,
      isFragment: node.kind === Kind.FRAGMENT_DEFINITION,
      position,
      document: withFragments(node, (name, from) => {
        const fragment = nearest(fragments.get(name) ?? [], from, files);
        if (fragment) spread.add(fragment);
        return fragment;
      }),
      positionAt: (offset) => positionOf(files, offset),
    };
  };
  for (const definition of operations) yield known(definition);
  for (const definition of [...fragments.values()].flat())
    if (!spread.has(definition)) yield known(definition);
}

/** Of fragments with one name, the next in the same file, or else the last there, or else any. */
function nearest(
  namesakes: readonly Definition[],
  from: number,
  files: readonly SplitFile[],
): Definition | undefined {
  const local = namesakes.filter(({ start }) => fileAt(files, start) === fileAt(files, from));
  return local.find(({ start }) => start >= from) ?? local.at(-1) ?? namesakes[0];
}

function withFragments(
  first: ExecutableDefinitionNode,
  find: (name: string, from: number) => Definition | undefined,
): DocumentNode {
  const definitions = [first];
  const included = new Set(first.kind === Kind.FRAGMENT_DEFINITION ? [first.name.value] : []);
  for (const definition of definitions) {
    visit(definition, {
      FragmentSpread({ name: { value: name } }) {
        const fragment = !included.has(name) && find(name, spanOf(definition).start);
        if (fragment) definitions.push(parseDefinition(fragment) as ExecutableDefinitionNode);
        included.add(name);
      },
    });
  }
  return { kind: Kind.DOCUMENT, definitions };
}

/** @throws SchemaReadError when a file does not parse. */
export function countOperations(files: readonly SchemaFile[]): number {
  let count = 0;
  for (const { isFragment } of operationsOf({ name: null, files })) count += Number(!isFragment);
  return count;
}
