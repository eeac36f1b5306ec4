import {
  type ASTVisitor,
  type DefinitionNode,
  type GraphQLError,
  Kind,
  KnownDirectivesRule,
  LoneSchemaDefinitionRule,
  UniqueArgumentDefinitionNamesRule,
  UniqueArgumentNamesRule,
  UniqueDirectiveNamesRule,
  UniqueDirectivesPerLocationRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueInputFieldNamesRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
  visit,
  visitInParallel,
} from 'graphql';
import { QueryDocumentKeys } from 'graphql/language/ast.js';
import { KnownArgumentNamesOnDirectivesRule } from 'graphql/validation/rules/KnownArgumentNamesRule.js';
import { ProvidedRequiredArgumentsOnDirectivesRule } from 'graphql/validation/rules/ProvidedRequiredArgumentsRule.js';
import { SDLValidationContext, type SDLValidationRule } from 'graphql/validation/ValidationContext.js';
import type { Outline } from '../model/outline.ts';
import type { Finding } from './diagnostic.ts';

/**
 * graphql-js's rules for SDL, under the names that diagnostics carry. Its two rules about names that are
 * not defined need the whole schema and know no dialects, so unknown-names.ts does their work.
 */
export const DOCUMENT_RULES: Record<string, SDLValidationRule> = {
  'known-argument-names': KnownArgumentNamesOnDirectivesRule,
  'known-directives': KnownDirectivesRule,
  'lone-schema-definition': LoneSchemaDefinitionRule,
  'provided-required-arguments': ProvidedRequiredArgumentsOnDirectivesRule,
  'unique-argument-definition-names': UniqueArgumentDefinitionNamesRule,
  'unique-argument-names': UniqueArgumentNamesRule,
  'unique-directive-names': UniqueDirectiveNamesRule,
  'unique-directives-per-location': UniqueDirectivesPerLocationRule,
  'unique-enum-value-names': UniqueEnumValueNamesRule,
  'unique-field-definition-names': UniqueFieldDefinitionNamesRule,
  'unique-input-field-names': UniqueInputFieldNamesRule,
  'unique-operation-types': UniqueOperationTypesRule,
  'unique-type-names': UniqueTypeNamesRule,
};

/** Three nodes in four are under these keys, and no rule above stops at them. */
const SKIPPED_KEYS = new Set(['name', 'description', 'type', 'types', 'interfaces']);
const VISITED_KEYS = Object.fromEntries(
  Object.entries(QueryDocumentKeys).map(([kind, keys]) => [
    kind,
    keys.filter((key) => !SKIPPED_KEYS.has(key)),
  ]),
);

/** The rules are slow to set up, but remember every name that they meet, so they are renewed now and then. */
const USES_PER_VISITOR = 100;

/** The checks that need only the text: repeated names and misused directives. */
export class DocumentRules {
  readonly #directives: readonly DefinitionNode[];
  #visitor: ASTVisitor = {};
  #uses = 0;
  #findings: Finding[] = [];

  constructor(outline: Outline) {
    this.#directives = [...outline.keys()]
      .filter((key) => key[0] === '@')
      .flatMap((key) => outline.nodesOf(key));
  }

  /** `nodes` are all the definitions and extensions of one name. */
  check(nodes: readonly DefinitionNode[]): Finding[] {
    if (this.#uses++ % (USES_PER_VISITOR + this.#directives.length) === 0)
      this.#visitor = this.#createVisitor();
    this.#findings = [];
    visit({ kind: Kind.DOCUMENT, definitions: nodes }, this.#visitor, VISITED_KEYS);
    return this.#findings;
  }

  #createVisitor(): ASTVisitor {
    const definitions = this.#directives;
    const visitors = Object.entries(DOCUMENT_RULES).map(([rule, createVisitor]) => {
      const report = ({ message, nodes }: GraphQLError): void => {
        // Of two clashing definitions, the later one is the mistake.
        if (!message.startsWith('Unknown directive'))
          this.#findings.push({ rule, message, node: nodes?.at(-1) });
      };
      return createVisitor(new SDLValidationContext({ kind: Kind.DOCUMENT, definitions }, undefined, report));
    });
    return visitInParallel(visitors);
  }
}
