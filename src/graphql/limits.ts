import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isCompositeType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  type Source,
  valueFromASTUntyped,
} from 'graphql';
import { BoundedParser } from '../engine/read/parser.ts';
import type { AppError } from '../platform/errors.ts';
import { LIMITS, limitExceeded } from '../platform/limits.ts';
import { DEFAULT_PAGE_SIZE } from '../platform/pagination.ts';

type Variables = Readonly<Record<string, unknown>>;

interface Size {
  depth: number;
  aliases: number;
  /** How many fields would be resolved if every page were full. */
  cost: number;
}

const NOTHING: Size = { depth: 0, aliases: 0, cost: 0 };

/** Bounds a request's length and nesting before anything walks it. A schema in a string is one token. */
export function parseOperation(source: string | Source): DocumentNode {
  const { operationTokens } = LIMITS;
  const parser = new BoundedParser(source, { maxTokens: operationTokens, maxComments: operationTokens });
  try {
    return parser.parseDocument();
  } catch (error) {
    if (parser.isTooDeep) throw tooDeep();
    if (!(error instanceof GraphQLError && error.message.endsWith('Parsing aborted.'))) throw error;
    throw limitExceeded(
      'operationTokens',
      `The request is longer than the limit of ${operationTokens} tokens.`,
    );
  }
}

/** Not a validation rule, because page sizes can come from variables. The document must be valid. */
export function enforceLimits(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Variables | null | undefined,
): void {
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const measurer = new Measurer(schema, document, { ...Object.fromEntries(defaults), ...variables });
  const { depth, aliases, cost } = measurer.selections(
    operation.selectionSet,
    schema.getRootType(operation.operation),
  );

  if (depth > LIMITS.operationDepth) throw tooDeep();
  if (aliases > LIMITS.operationAliases) {
    const message = `The operation has ${aliases} aliases, over the limit of ${LIMITS.operationAliases}.`;
    throw limitExceeded('operationAliases', message);
  }
  if (cost > LIMITS.operationCost) {
    const message = `The operation costs ${cost}, over the limit of ${LIMITS.operationCost}. Ask for smaller pages.`;
    throw limitExceeded('operationCost', message);
  }
}

function tooDeep(): AppError {
  return limitExceeded(
    'operationDepth',
    `The operation is nested deeper than the limit of ${LIMITS.operationDepth}.`,
  );
}

class Measurer {
  readonly #schema: GraphQLSchema;
  readonly #document: DocumentNode;
  readonly #variables: Variables;
  /** Each fragment is measured once, or a chain of them that each spread the next twice would take for ever. */
  readonly #fragments = new Map<string, Size>();

  constructor(schema: GraphQLSchema, document: DocumentNode, variables: Variables) {
    this.#schema = schema;
    this.#document = document;
    this.#variables = variables;
  }

  selections(set: SelectionSetNode | undefined, type: GraphQLNamedType | null | undefined): Size {
    return (set?.selections ?? [])
      .map((selection) => this.#selection(selection, type))
      .reduce(
        (sum, size) => ({
          depth: Math.max(sum.depth, size.depth),
          aliases: sum.aliases + size.aliases,
          cost: sum.cost + size.cost,
        }),
        NOTHING,
      );
  }

  #selection(node: SelectionNode, type: GraphQLNamedType | null | undefined): Size {
    if (node.kind === Kind.FIELD) return this.#field(node, type);
    if (node.kind === Kind.FRAGMENT_SPREAD) return this.#fragment(node.name.value);
    const condition = node.typeCondition && this.#schema.getType(node.typeCondition.name.value);
    return this.selections(node.selectionSet, condition ?? type);
  }

  #fragment(name: string): Size {
    let size = this.#fragments.get(name);
    if (!size) {
      const fragment = this.#document.definitions
        .filter((node) => node.kind === Kind.FRAGMENT_DEFINITION)
        .find((node) => node.name.value === name);
      const type = fragment && this.#schema.getType(fragment.typeCondition.name.value);
      size = this.selections(fragment?.selectionSet, type);
      this.#fragments.set(name, size);
    }
    return size;
  }

  #field(node: FieldNode, parent: GraphQLNamedType | null | undefined): Size {
    const name = node.name.value;
    const field = isCompositeType(parent) ? this.#schema.getField(parent, name) : undefined;
    const inner = this.selections(node.selectionSet, getNamedType(field?.type));
    const isPaged = field?.args.some((argument) => argument.name === 'first');
    return {
      // Tools unwrap `ofType` to any depth; graphql-js's own rule bounds the recursion of introspection.
      depth: name === '__schema' || name === '__type' ? 1 : inner.depth + 1,
      aliases: inner.aliases + (node.alias ? 1 : 0),
      cost: 1 + inner.cost * (isPaged ? this.#pageSize(node) : 1),
    };
  }

  /** A size out of range is the resolver's to refuse, by name. */
  #pageSize({ arguments: args }: FieldNode): number {
    const first = args?.find(({ name }) => name.value === 'first');
    const size = first && valueFromASTUntyped(first.value, this.#variables);
    return typeof size === 'number' ? Math.min(Math.max(size, 1), LIMITS.pageSize) : DEFAULT_PAGE_SIZE;
  }
}
