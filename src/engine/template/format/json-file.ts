import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import type * as z from 'zod';
import { suggest } from '../../model/suggest.ts';
import { decodeText } from '../../read/decode.ts';
import { SchemaReadError } from '../../read/error.ts';
import { sizeText, TEMPLATE_LIMITS } from '../limits.ts';
import { type Problems, refuse } from '../problem.ts';

export function decoding<Text>(path: string, decode: () => Text): Text {
  try {
    return decode();
  } catch (error) {
    if (error instanceof SchemaReadError) refuse(path, error.message);
    throw error;
  }
}

/** A file that describes a template, in whatever encoding it was saved. */
export function readDescribingText(path: string, bytes: Uint8Array): string {
  const { describingFileBytes: most } = TEMPLATE_LIMITS;
  if (bytes.length > most) refuse(path, `It is over the limit of ${sizeText(most)}.`);
  return decoding(path, () => decodeText(bytes));
}

export function readJson(path: string, bytes: Uint8Array): unknown {
  const text = readDescribingText(path, bytes);
  let depth = 0;
  for (const [bracket] of text.replace(/"(?:[^"\\]|\\.)*"?/gs, '').matchAll(/[[\]{}]/g)) {
    depth += '[{'.includes(bracket) ? 1 : depth > 0 ? -1 : 0;
    if (depth > TEMPLATE_LIMITS.jsonNesting)
      refuse(path, `It is nested more than ${TEMPLATE_LIMITS.jsonNesting} deep.`);
  }
  try {
    return JSON.parse(text);
  } catch {
    // JSON.parse does not always say where.
    const errors: ParseError[] = [];
    parse(text, errors, { disallowComments: true });
    const { offset = 0, error } = errors[0] ?? {};
    const cause = error
      ? printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'unreadable';
    return refuse(`${path}:${text.slice(0, offset).split('\n').length}`, `It is not JSON: ${cause}.`);
  }
}

/** Undefined if it does not fit. `place` is where the value stands, and ends with what goes before a key. */
export function parseAt<Schema extends z.ZodType>(
  place: string,
  schema: Schema,
  value: unknown,
  problems: Problems,
): z.output<Schema> | undefined {
  const { data, error } = schema.safeParse(value, { error: plainly });
  for (const { path, message } of error?.issues ?? [])
    problems.add((place + path.join('.')).replace(/(?:\.|: )$/, ''), `It ${message}.`);
  return data;
}

function plainly(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is required';
  if (issue.code === 'invalid_type') {
    const expected = issue.expected === 'record' ? 'object' : issue.expected;
    return `must be ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}`;
  }
  if (issue.code === 'unrecognized_keys') return `cannot have ${issue.keys.join(', ')}`;
  const allowed = issue.code === 'invalid_value' ? issue.values : (issue.options as unknown[] | undefined);
  return allowed ? `must be one of: ${allowed.join(', ')}` : 'is not in a form that is allowed here';
}

/** A key that this release does not know is no error, since a later one may. But it is often a slip. */
export function warnOfUnknownKeys(
  place: string,
  { shape }: z.ZodObject,
  value: object,
  problems: Problems,
): void {
  const known = Object.keys(shape);
  for (const key of Object.keys(value))
    if (!known.includes(key) && key !== '$schema')
      problems.warn(place + key, `This key means nothing here.${suggest(key.slice(0, 50), known).question}`);
}
