import { remembered } from '../../model/lists.ts';
import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { capitalized, Scope } from '../code/names.ts';
import type { Job } from '../job.ts';
import { type ScalarKind, scalarKindOf } from '../schema/scalars.ts';
import type { Schema } from '../schema/schema.ts';
import { literal, RESERVED_TYPE_NAMES } from './syntax.ts';

const BUILT_IN = new Map(
  Object.entries({ ID: 'string', String: 'string', Int: 'number', Float: 'number', Boolean: 'boolean' }),
);

const BY_KIND: Record<ScalarKind, string> = {
  moment: 'string',
  day: 'string',
  uuid: 'string',
  text: 'string',
  integer: 'number',
  number: 'number',
  unknown: 'unknown',
};

/** A type with no statement, comment or template in it, or a module and an export of it. */
const MAPPING = /^(?:[\w@./-]+#[\w$]+|(?:[\w$.,|&<>[\](){}:?; ]|'[\w./@ -]*')+)$/;

export function scalarType(job: Job, scalar: string): string {
  const mapped = job.mappingOf(scalar, MAPPING, 'string, Date or ./money.js#Money');
  const [module = '', name] = mapped?.split('#') ?? [];
  if (name) return `import(${literal(module)}).${name}`;
  return BUILT_IN.get(scalar) ?? mapped ?? BY_KIND[scalarKindOf(scalar)];
}

/** What `schema.ts` calls things. Types keep their own names, so only a reserved word is ever changed. */
export class TypeNames {
  readonly type: (name: string) => string;
  readonly #schema: Schema;
  readonly #scope = new Scope([...RESERVED_TYPE_NAMES, 'Scalars']);
  readonly #arguments = new Map<string, string>();

  constructor(schema: Schema) {
    this.#schema = schema;
    const declared = [...schema.types.values()].filter(({ kind }) => kind !== 'SCALAR');
    this.type = this.#scope.claimAll(declared.map(({ name }) => name));
    for (const type of schema.ofKind('OBJECT'))
      for (const field of type.fields) if (field.arguments.length > 0) this.argumentsOf(type, field);
  }

  argumentsOf(type: TypeInfo, field: FieldInfo): string {
    return remembered(this.#arguments, field.coordinate, () =>
      this.#scope.claim(`${type.name}${capitalized(field.name)}Args`),
    );
  }

  /** A named type, as `schema.ts` refers to it or, with a prefix such as `Schema.`, as another file does. */
  reference(name: string, prefix = ''): string {
    const builtIn = BUILT_IN.get(name);
    if (builtIn) return builtIn;
    return this.#schema.type(name)?.kind === 'SCALAR'
      ? `${prefix}Scalars['${name}']`
      : prefix + this.type(name);
  }
}
