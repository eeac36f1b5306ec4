import { introspectionTypes, specifiedDirectives, specifiedScalarTypes } from 'graphql';

const BUILT_IN_NAMES = new Set([
  ...[...specifiedScalarTypes, ...introspectionTypes].map(({ name }) => name),
  ...specifiedDirectives.map(({ name }) => `@${name}`),
]);

/** Whether every schema has this type, or this directive (named with its `@`). */
export function isBuiltIn(name: string): boolean {
  return BUILT_IN_NAMES.has(name);
}
