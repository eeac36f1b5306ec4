import {
  type GraphQLError,
  Kind,
  KnownDirectivesRule,
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  PossibleTypeExtensionsRule,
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
import { KnownArgumentNamesOnDirectivesRule } from 'graphql/validation/rules/KnownArgumentNamesRule.js';
import { ProvidedRequiredArgumentsOnDirectivesRule } from 'graphql/validation/rules/ProvidedRequiredArgumentsRule.js';
import { SDLValidationContext, type SDLValidationRule } from 'graphql/validation/ValidationContext.js';
import type { CompletedDocument } from './complete-document.ts';
import { type Finding, MAX_FINDINGS } from './diagnostic.ts';

/** graphql-js's rules for SDL, under the names that diagnostics carry. */
export const DOCUMENT_RULES: Record<string, SDLValidationRule> = {
  'known-argument-names': KnownArgumentNamesOnDirectivesRule,
  'known-directives': KnownDirectivesRule,
  'known-type-names': KnownTypeNamesRule,
  'lone-schema-definition': LoneSchemaDefinitionRule,
  'possible-type-extensions': PossibleTypeExtensionsRule,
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

/** Each suggestion compares a name with every type's, which adds up in a large and badly broken schema. */
const MAX_SUGGESTIONS = 50;

const ENOUGH = Symbol('enough findings');

/** The checks that need only the text: unknown and repeated names, and misused directives. */
export function checkDocument({ document, suppliedDirectives }: CompletedDocument): Finding[] {
  const findings: Finding[] = [];
  const visitors = Object.entries(DOCUMENT_RULES).map(([rule, createVisitor]) => {
    const report = ({ message, nodes }: GraphQLError): void => {
      // Of two clashing definitions, the later one is the mistake.
      const node = nodes?.at(-1);
      if (node?.kind === Kind.DIRECTIVE && suppliedDirectives.has(node.name.value)) return;
      if (findings.push({ rule, severity: 'ERROR', message, node }) > MAX_FINDINGS) throw ENOUGH;
    };
    const context = new SDLValidationContext(document, undefined, report);
    Object.defineProperty(context, 'hideSuggestions', { get: () => findings.length >= MAX_SUGGESTIONS });
    return createVisitor(context);
  });
  try {
    visit(document, visitInParallel(visitors));
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
  return findings;
}
