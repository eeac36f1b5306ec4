import {
  type DocumentNode,
  GraphQLError,
  NoUndefinedVariablesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  specifiedRules,
  validate,
} from 'graphql';
import { LazySchema } from '../model/lazy-schema.ts';
import type { Outline } from '../model/outline.ts';

/** A lazy schema keeps every type that it was asked for, so it is renewed now and then. */
const USES_PER_SCHEMA = 100;

const WHOLE_DOCUMENT_RULES: readonly unknown[] = [
  NoUndefinedVariablesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
];
const EXCERPT_RULES = specifiedRules.filter((rule) => !WHOLE_DOCUMENT_RULES.includes(rule));

/** Validates operations against a schema with graphql-js's rules. */
export class OperationValidator {
  readonly #outline: Outline;
  #schema: LazySchema | undefined;
  #uses = 0;

  constructor(outline: Outline) {
    this.#outline = outline;
  }

  get schema(): LazySchema {
    if (!this.#schema || this.#uses++ % USES_PER_SCHEMA === 0) this.#schema = new LazySchema(this.#outline);
    return this.#schema;
  }

  accepts(document: DocumentNode): boolean {
    return this.errorsIn(document, { hideSuggestions: true }).length === 0;
  }

  /** `isExcerpt` is for a document that is not quite what gets sent, and may lack or spare variables and fragments. */
  errorsIn(document: DocumentNode, { hideSuggestions = false, isExcerpt = false }): readonly GraphQLError[] {
    try {
      return validate(this.schema, document, isExcerpt ? EXCERPT_RULES : specifiedRules, { hideSuggestions });
    } catch (error) {
      // The rules count on a valid schema, and this one need not be.
      return [new GraphQLError(`It cannot be checked against this schema: ${(error as Error).message}`)];
    }
  }
}
