import { fail } from './errors.js';

export type Maybe<Value> = Value | null | undefined;

/** An argument that can be one value, a list of them, or nothing. */
export type Some<Value> = Maybe<Value | readonly Maybe<Value>[]>;

export function listOf<Value>(given: Maybe<readonly Maybe<Value>[]>): NonNullable<Value>[];
export function listOf<Value>(given: Some<Value>): NonNullable<Value>[];
export function listOf(given: unknown): unknown[] {
  return [given].flat().filter((item) => item !== null && item !== undefined);
}

/** Converts a value if there is one. Null, which clears a field, and undefined, which leaves it, stay apart. */
export function ifGiven<Value, Result>(
  given: Value,
  convert: (value: NonNullable<Value>) => Result,
): Result | Extract<Value, null | undefined> {
  return given === null || given === undefined ? (given as Extract<Value, null | undefined>) : convert(given);
}

/** What was given, even if that is null, and otherwise the fallback. */
export function givenOr<Value, Fallback>(given: Value | undefined, fallback: Fallback): Value | Fallback {
  return given === undefined ? fallback : given;
}

export function required<Value>(value: Maybe<Value>, what: string): Value {
  return value ?? fail('NOT_FOUND', `There is no ${what}.`);
}

export function oneOf<const Value extends string>(values: readonly Value[], given: string): Value {
  const found = values.find((value) => value.toLowerCase() === given.toLowerCase());
  return found ?? fail('VALIDATION_FAILED', `${JSON.stringify(given)} is not one of ${values.join(', ')}.`);
}

export const now = (): string => new Date().toISOString();

export const today = (): string => now().slice(0, 10);

/** In milliseconds. A time with no zone is taken as UTC. */
export function timeOf(text: string): number | undefined {
  const [, day = '', clock = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const time = Date.parse(`${day}T${clock}${zone}`);
  // Date.parse rolls 30 February over into March.
  return Number.isNaN(time) || !new Date(day).toISOString().startsWith(day) ? undefined : time;
}

export function slugOf(text: Maybe<string>): string {
  const words = text
    ?.normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.join('-').normalize() ?? '';
}

/** For a name such as `constructor`, which every object inherits. */
export function own<Holder extends object, Key extends keyof Holder>(
  holder: Maybe<Holder>,
  key: Key,
): Holder[Key] | undefined {
  return holder && Object.hasOwn(holder, key) ? holder[key] : undefined;
}
