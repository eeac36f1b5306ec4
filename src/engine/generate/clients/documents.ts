import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  parse,
  print,
} from 'graphql';
import { asSent, hasUnreadParts } from '../../operations/client-directives.ts';
import { type KnownOperation, operationsOf } from '../../operations/known-operations.ts';
import { OperationValidator } from '../../operations/validator.ts';
import { spanOf } from '../../read/parser.ts';
import type { FieldInfo } from '../../structure.ts';
import { capitalized, ignoringCase, Scope, toPascal } from '../code/names.ts';
import type { Job } from '../job.ts';
import { GenerateError } from '../output.ts';
import { examplesOf } from './examples.ts';

export interface Operation {
  /** Such as `PostsQuery`. No other has it, in any case. */
  typeName: string;
  /** Such as `Posts`. Operations of two kinds can share it. */
  stem: string;
  node: OperationDefinitionNode;
  /** Those that it spreads, directly or not. */
  fragments: FragmentDefinitionNode[];
  root: string;
  /** The root field that it is an example of. */
  field?: FieldInfo;
}

export interface Documents {
  operations: Operation[];
  fragments: { typeName: string; node: FragmentDefinitionNode; fragments: FragmentDefinitionNode[] }[];
}

export const textOf = ({ node, fragments }: Operation): string =>
  [node, ...fragments].map((each) => print(each)).join('\n\n');

export const needsVariables = ({ node }: Operation): boolean =>
  node.variableDefinitions?.some(
    ({ type, defaultValue }) => type.kind === Kind.NON_NULL_TYPE && !defaultValue,
  ) ?? false;

/** The parameter of a function that runs an operation, if it has variables. `typed` is given the name of their type. */
export function variablesParameter(
  operation: Operation,
  typed: (name: string) => string,
): string | undefined {
  if (!operation.node.variableDefinitions?.length) return undefined;
  return `variables: ${typed(`${operation.typeName}Variables`)}${needsVariables(operation) ? '' : ' = {}'}`;
}

/** The user's operations or, without any, the examples. */
export function documentsOf(job: Job, keepsClientDirectives: boolean): Documents {
  const given = givenDocuments(job, keepsClientDirectives);
  if (given?.operations.length) return given;
  if (given)
    throw new GenerateError(
      'The operations hold only fragments. A client needs a query, a mutation or a subscription.',
    );
  job.schema.requireQueryRoot();
  const collector = new Collector(job);
  for (const { query, field } of examplesOf(job))
    collector.add(parse(query, { noLocation: true }), field.name, field);
  return collector.documents;
}

export function givenDocuments(job: Job, keepsClientDirectives: boolean): Documents | undefined {
  const { operations: files = [] } = job.options;
  const { outline } = job.schema;
  const validator = new OperationValidator(outline);
  const collector = new Collector(job);
  for (const known of operationsOf({ name: null, files })) {
    const sent = asSent(known.document, outline);
    check(known, sent, validator);
    if (!keepsClientDirectives && sent !== known.document) noteDropped(job, known);
    const fileName = known.position.file?.split(/[\\/]/).at(-1)?.split('.')[0];
    collector.add(keepsClientDirectives ? known.document : sent, fileName || 'Anonymous');
  }
  const { documents } = collector;
  if (documents.operations.length + documents.fragments.length > 0) return documents;
  if (files.length > 0)
    throw new GenerateError('No operation or fragment was found in the files of operations.');
  return undefined;
}

function check(known: KnownOperation, sent: DocumentNode, validator: OperationValidator): void {
  const [error] = validator.errorsIn(sent, { isExcerpt: known.isFragment || sent !== known.document });
  const offset = error?.nodes?.[0] && spanOf(error.nodes[0]).start;
  const position = offset === undefined ? known.position : known.positionAt(offset);
  if (hasUnreadParts(known.document) && !error)
    throw new GenerateError(
      `${known.name} takes a selection from code, so its type cannot be told.`,
      position,
    );
  if (error) throw new GenerateError(`${known.name} does not fit the schema: ${error.message}`, position);
}

function noteDropped(job: Job, { name, document, position }: KnownOperation): void {
  if (/@argument(?:s|Definitions)\(/.test(print(document)))
    throw new GenerateError(
      `${name} gives a fragment arguments, which this target cannot write out. Use the operation's variables.`,
      position,
    );
  job.warn(
    `${name} has directives that only a client acts on, such as @required or @connection. They are left out.`,
  );
}

class Collector {
  readonly documents: Documents = { operations: [], fragments: [] };
  readonly #job: Job;
  readonly #scope = new Scope([], ignoringCase);
  readonly #seen = new Set<string>();

  constructor(job: Job) {
    this.#job = job;
  }

  /** `fallbackName` is for an operation that has no name. */
  add({ definitions }: DocumentNode, fallbackName: string, field?: FieldInfo): void {
    const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
    for (const node of definitions as ExecutableDefinitionNode[]) {
      const text = field?.coordinate ?? print(node);
      if (this.#seen.has(text)) continue;
      this.#seen.add(text);
      const suffix = node.kind === Kind.FRAGMENT_DEFINITION ? 'Fragment' : capitalized(node.operation);
      const stem = this.#claim(toPascal(node.name?.value ?? fallbackName), suffix, !field);
      const typeName = stem + suffix;
      if (node.kind === Kind.FRAGMENT_DEFINITION)
        this.documents.fragments.push({ typeName, node, fragments });
      else {
        const root = this.#job.schema.outline.roots.get(node.operation) as string;
        this.documents.operations.push({ typeName, stem, node, fragments, root, field });
      }
    }
  }

  #claim(name: string, suffix: string, isUsers: boolean): string {
    const wanted = (name.endsWith(suffix) && name.slice(0, -suffix.length)) || name;
    let stem = wanted;
    for (let number = 2; this.#scope.has(stem + suffix); number++) stem = wanted + number;
    this.#scope.claim(stem + suffix);
    if (stem !== wanted && isUsers)
      this.#job.warn(
        `More than one ${suffix.toLowerCase()} is called ${name}, so one of them is ${stem}${suffix} in the code.`,
      );
    return stem;
  }
}
