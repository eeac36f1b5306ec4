import { type DefinitionNode, isTypeDefinitionNode, Kind, specifiedScalarTypes } from 'graphql';
import type { Finding } from './diagnostic.ts';

/** graphql-js silently puts the built-in scalar in the place of a type with its name. */
export function checkBuiltInNames(definitions: readonly DefinitionNode[]): Finding[] {
  return definitions
    .filter(isTypeDefinitionNode)
    .filter((node) => node.kind !== Kind.SCALAR_TYPE_DEFINITION)
    .filter((node) => specifiedScalarTypes.some(({ name }) => name === node.name.value))
    .map((node) => ({
      rule: 'reserved-names',
      severity: 'ERROR',
      message: `${node.name.value} is a built-in scalar, and cannot be the name of another type.`,
      node,
    }));
}
