import type { Definitions } from '../../engine/language/definitions.ts';
import type { Kind } from './kinds.tsx';

export const BUILT_IN_SCALARS = ['String', 'Int', 'Float', 'Boolean', 'ID'];
export const BUILT_IN_DIRECTIVES = ['deprecated', 'specifiedBy', 'oneOf'];

export const LOCATIONS =
  `SCHEMA SCALAR OBJECT FIELD_DEFINITION ARGUMENT_DEFINITION INTERFACE UNION ENUM ENUM_VALUE INPUT_OBJECT
  INPUT_FIELD_DEFINITION QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD INLINE_FRAGMENT VARIABLE_DEFINITION`.split(
    /\s+/,
  );

export type Side = 'input' | 'output';

export function namesOfKind(definitions: Definitions, ...kinds: Kind[]): string[] {
  return [...definitions.values()].filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
}

/** The types that an argument or an input field can have, or else a field. */
export function typesFor(definitions: Definitions, side: Side): string[] {
  const kinds: Kind[] = side === 'input' ? ['INPUT'] : ['OBJECT', 'INTERFACE', 'UNION'];
  return [...BUILT_IN_SCALARS, ...namesOfKind(definitions, 'SCALAR', 'ENUM', ...kinds)];
}
