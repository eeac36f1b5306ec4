import { introspectionTypes, specifiedDirectives, specifiedScalarTypes } from 'graphql';

export const BUILT_IN_SCALARS = new Set(specifiedScalarTypes.map(({ name }) => name));

export const BUILT_IN_TYPES = new Map(
  [...specifiedScalarTypes, ...introspectionTypes].map((type) => [type.name, type]),
);

export const BUILT_IN_DIRECTIVES = new Map(
  specifiedDirectives.map((directive) => [`@${directive.name}`, directive]),
);

/** Whether every schema has this type, or this directive (named with its `@`). */
export function isBuiltIn(name: string): boolean {
  return BUILT_IN_TYPES.has(name) || BUILT_IN_DIRECTIVES.has(name);
}
