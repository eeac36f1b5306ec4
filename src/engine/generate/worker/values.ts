import { type ConstValueNode, Kind, parseConstValue } from 'graphql';
import { namedTypeOf } from '../../model/type-references.ts';
import type { Slot } from '../../plan/catalogue.ts';
import type { InputValueInfo } from '../../structure.ts';
import type { Job } from '../job.ts';
import { isNonNull } from '../schema/type-text.ts';
import { scalarType } from '../typescript/names.ts';
import { arrayOf, literal } from '../typescript/syntax.ts';
import { grouped, lib, Unsupported } from './body.ts';
import { ARGS, imported } from './symbols.ts';

/** An expression, with a GraphQL type that is non-null only if it can be neither null nor undefined. */
export interface Value {
  code: string;
  type: string;
}

/** An argument, or a field of one. */
export interface Given extends Value {
  /** As the plan knows it, under the name that it is to be taken by. */
  slot: Slot;
  /** Such as `filter.minPrice`. */
  path: string;
  defaultValue: string | null;
}

/** What TypeScript holds for a named type. */
export type Holding = 'string' | 'number' | 'boolean' | 'unknown' | 'enum' | 'object';

export const depthOf = (type: string): number => type.lastIndexOf('[') + 1;
export const nullable = (type: string): string => type.replace(/!$/, '');
export const isOptional = ({ type }: Value): boolean => !isNonNull(type);

export function literalOf(value: unknown): string {
  if (Array.isArray(value)) return arrayOf(value.map(literalOf));
  return typeof value === 'string' ? literal(value) : JSON.stringify(value).replace(/[\u2028\u2029]/g, ' ');
}

/** Undefined for an object, which no column takes as it is. */
export function defaultOf({ defaultValue, type }: Pick<InputValueInfo, 'defaultValue' | 'type'>): unknown {
  const read = (node: ConstValueNode): unknown => {
    if (node.kind === Kind.LIST) return node.values.map(read);
    if (node.kind === Kind.OBJECT || node.kind === Kind.NULL) return undefined;
    return (node.kind === Kind.INT || node.kind === Kind.FLOAT) && namedTypeOf(type) !== 'ID'
      ? Number(node.value)
      : node.value;
  };
  const value = defaultValue === null ? undefined : read(parseConstValue(defaultValue));
  if ([value].flat(9).includes(undefined)) return undefined;
  return depthOf(type) === 1 ? [value].flat() : value;
}

function givenFor(input: InputValueInfo, value: Value, path: string, aliases: Record<string, string>): Given {
  const name = (Object.hasOwn(aliases, input.name) && aliases[input.name]) || input.name;
  const slot = {
    name,
    named: input.namedType,
    depth: depthOf(input.type),
    isRequired: isNonNull(input.type),
  };
  return { ...value, slot, path, defaultValue: input.defaultValue };
}

/** The values of a schema's types, as code. */
export class Values {
  readonly #job: Job;

  constructor(job: Job) {
    this.#job = job;
  }

  holdingOf(type: string): Holding {
    const named = namedTypeOf(type);
    const kind = this.#job.schema.type(named)?.kind ?? 'SCALAR';
    if (kind !== 'SCALAR') return kind === 'ENUM' ? 'enum' : 'object';
    return scalarType(this.#job, named) as Holding;
  }

  argumentsIn(inputs: readonly InputValueInfo[], aliases: Record<string, string> = {}): Given[] {
    return inputs.map((input) =>
      givenFor(
        input,
        { code: memberOf({ code: ARGS, type: 'Arguments!' }, input), type: input.type },
        input.name,
        aliases,
      ),
    );
  }

  /** Of one input object. */
  fieldsIn(whole: Value & { path: string }, aliases: Record<string, string> = {}): Given[] {
    return (this.#job.schema.type(namedTypeOf(whole.type))?.fields ?? []).map((input) => {
      const code = memberOf(whole, input);
      const type = isOptional(whole) || input.defaultValue !== null ? nullable(input.type) : input.type;
      return givenFor(
        input,
        { code, type },
        whole.path ? `${whole.path}.${input.name}` : input.name,
        aliases,
      );
    });
  }

  /** With the fields of each single input object in its place. */
  leavesIn(givens: Given[], aliases?: Record<string, string>, levels = 3): Given[] {
    return givens.flatMap((given) =>
      levels > 0 && depthOf(given.type) === 0 && this.holdingOf(given.type) === 'object'
        ? this.leavesIn(this.fieldsIn(given, aliases), aliases, levels - 1)
        : given,
    );
  }

  /** The items of a list that are not null; or one value, if it is there. */
  itemsIn({ code, type }: Value): string {
    return /^\[\w+!\]!$/.test(type) ? code : lib('listOf', code);
  }

  /** As one id or a list of them, which the library takes as text or as numbers. */
  idsIn(value: Value): string {
    return depthOf(value.type) < 2 && /^(?:string|number|enum)$/.test(this.holdingOf(value.type))
      ? value.code
      : this.asKind(value, 'ID');
  }

  /** In the shape that it has, but of another named type. */
  asKind(value: Value, named: string): string {
    return this.convert(value, value.type.replace(/\w+/, named));
  }

  /** Null and undefined pass through. */
  convert(value: Value, type: string): string {
    const [from, to] = [depthOf(value.type), depthOf(type)];
    if (this.holdingOf(type) === 'unknown' && to === 0) return value.code;
    const each = this.#converter(namedTypeOf(value.type), namedTypeOf(type));
    const losesNulls =
      from === 1 && !value.type.includes('!]') && (type.includes('!]') || each !== undefined);
    if (from > to || (to > 1 && (each || nullable(value.type) !== nullable(type))))
      throw new Unsupported(`${value.type} does not fit ${type}`);
    if (!each && !losesNulls && from === to) return value.code;
    const whole = (code: string): string => {
      if (from === 0) return to === 0 ? (each?.(code) ?? code) : `[${each?.(code) ?? code}]`;
      const items = losesNulls ? lib('listOf', code) : grouped(code);
      return each ? `${items}.map((item) => ${each('item')})` : items;
    };
    if (!isOptional(value)) return whole(value.code);
    const [, bare] = /^(String|Number|Math\.round)\(value\)$/.exec(whole('value')) ?? [];
    return lib('ifGiven', value.code, bare ?? `(value) => ${whole('value')}`);
  }

  /** For a required field that nothing gives. */
  blankFor(type: string): string {
    if (depthOf(type) > 0) return '[]';
    const [first] = this.#job.schema.type(namedTypeOf(type))?.values ?? [];
    if (first) return literal(first.name);
    return (
      { string: "''", number: '0', boolean: 'false' }[this.holdingOf(type) as string] ??
      (/json|map|object/i.test(type) ? '{}' : '0')
    );
  }

  /** The present time, as a field holds it. */
  nowFor(slot: Slot): string {
    if (this.holdingOf(slot.named) === 'number')
      return holdsSeconds(slot) ? 'Math.floor(Date.now() / 1000)' : 'Date.now()';
    return `${imported(holdsDay(slot) ? 'today' : 'now')}()`;
  }

  #converter(from: string, to: string): ((code: string) => string) | undefined {
    const [source, target] = [this.holdingOf(from), this.holdingOf(to)];
    if (from === to || target === 'unknown') return undefined;
    if (source === 'object' || target === 'object' || (source === 'boolean') !== (target === 'boolean'))
      throw new Unsupported(`${from} does not fit ${to}`);
    const text = (code: string): string =>
      source === 'string' || source === 'enum' ? code : `String(${code})`;
    if (target === 'enum') {
      const values = this.#job.schema.type(to)?.values.map(({ name }) => literal(name)) ?? [];
      return (code) => lib('oneOf', arrayOf(values), text(code));
    }
    if (target === 'number' && source !== 'number') return (code) => `Number(${code})`;
    if (to === 'Int' && from === 'Float') return (code) => `Math.round(${code})`;
    return target === 'string' && text('') !== '' ? text : undefined;
  }
}

export const holdsSeconds = ({ named }: Slot): boolean => /^(?:Int|AWSTimestamp)$/.test(named);
export const holdsDay = ({ named }: Slot): boolean => /Date$/i.test(named);

function memberOf(whole: Value, { name, type, defaultValue }: InputValueInfo): string {
  const isInherited = name in Object.prototype && !isNonNull(type) && defaultValue === null;
  return isInherited
    ? lib('own', whole.code, literal(name))
    : `${whole.code}${isOptional(whole) ? '?.' : '.'}${name}`;
}
