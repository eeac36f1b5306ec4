import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  validate,
  visit,
} from 'graphql';
import { LazySchema } from '../model/lazy-schema.ts';
import { remembered } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { wholeSchemaOf } from '../model/whole-schema.ts';
import { BoundedParser } from '../read/parser.ts';
import { invalid, overLimit, SANDBOX_LIMITS } from './errors.ts';

/** A lazy schema keeps every type that it was asked for, so it is renewed now and then. */
const USES_PER_SCHEMA = 1000;
const REMEMBERED_LENGTH = 100_000;
export const MAX_INTROSPECTION_ALIASES = 10;

export interface Request {
  query: string;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

/** A request that is valid for the schema, and within the limits. */
export interface Operation extends Request {
  document: DocumentNode;
  schema: GraphQLSchema;
  kind: OperationDefinitionNode['operation'];
}

export class OperationReader {
  readonly #outline: Outline;
  readonly #valid = new Map<string, DocumentNode>();
  #validLength = 0;
  #schema: LazySchema | undefined;
  #uses = 0;

  constructor(outline: Outline) {
    this.#outline = outline;
  }

  read(request: Request): Operation | { errors: readonly GraphQLError[] } {
    try {
      const known = this.#valid.get(request.query);
      const document = known ?? parse(request.query);
      const isIntrospection = !known && introspects(document);
      const schema = isIntrospection ? wholeSchemaOf(this.#outline) : this.#lazySchema();
      const errors = known ? [] : validate(schema, document);
      if (errors.length > 0) return { errors };
      if (!known) requireShallow(document);
      if (!known && !isIntrospection) this.#remember(request.query, document);

      const kind = getOperationAST(document, request.operationName)?.operation;
      if (!kind)
        throw invalid(
          request.operationName
            ? `There is no operation named "${request.operationName}".`
            : 'Give operationName, to say which operation to run.',
        );
      return { ...request, document, schema, kind };
    } catch (error) {
      if (error instanceof GraphQLError) return { errors: [error] };
      throw error;
    }
  }

  #lazySchema(): LazySchema {
    if (!this.#schema || ++this.#uses % USES_PER_SCHEMA === 0) this.#schema = new LazySchema(this.#outline);
    return this.#schema;
  }

  #remember(query: string, document: DocumentNode): void {
    this.#validLength += query.length;
    if (this.#validLength > REMEMBERED_LENGTH) {
      this.#valid.clear();
      this.#validLength = query.length;
    }
    this.#valid.set(query, document);
  }
}

const tooDeep = (): GraphQLError =>
  overLimit('operationDepth', 'An operation can be nested at most # fields deep.');

function parse(query: string): DocumentNode {
  const { operationTokens } = SANDBOX_LIMITS;
  const parser = new BoundedParser(query, { maxTokens: operationTokens, maxComments: operationTokens });
  try {
    return parser.parseDocument();
  } catch (error) {
    if (parser.isTooDeep) throw tooDeep();
    throw error instanceof GraphQLError && error.message.endsWith('Parsing aborted.')
      ? overLimit('operationTokens', 'A request can have at most # tokens.')
      : error;
  }
}

/** Introspection needs every type with its description, and its answer is not counted as it is built. */
function introspects(document: DocumentNode): boolean {
  let [found, aliases] = [false, 0];
  visit(document, {
    Field({ name, alias }) {
      found ||= name.value === '__schema' || name.value === '__type';
      aliases += Number(alias !== undefined);
    },
  });
  if (found && aliases > MAX_INTROSPECTION_ALIASES)
    throw invalid(`An introspection query can have at most ${MAX_INTROSPECTION_ALIASES} aliases.`);
  return found;
}

function requireShallow({ definitions }: DocumentNode): void {
  const fragments = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet] as const] : [],
    ),
  );
  const depths = new Map<SelectionSetNode, number>();
  const depthOf = (set: SelectionSetNode | undefined): number =>
    !set
      ? 0
      : remembered(depths, set, () =>
          set.selections.reduce((deepest, node) => {
            if (node.kind === Kind.FRAGMENT_SPREAD)
              return Math.max(deepest, depthOf(fragments.get(node.name.value)));
            if (node.kind === Kind.INLINE_FRAGMENT) return Math.max(deepest, depthOf(node.selectionSet));
            return Math.max(deepest, 1 + (node.name.value.startsWith('__') ? 0 : depthOf(node.selectionSet)));
          }, 0),
        );
  if (
    definitions.some(
      (node) =>
        node.kind === Kind.OPERATION_DEFINITION && depthOf(node.selectionSet) > SANDBOX_LIMITS.operationDepth,
    )
  )
    throw tooDeep();
}
