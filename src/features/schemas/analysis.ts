import { Buffer } from 'node:buffer';
import {
  applyEdits,
  type Change,
  type Diagnostic,
  diagnose,
  diff,
  type Edit,
  EditError,
  type Edited,
  format,
  isUnreadable,
  joinFiles,
  looksLikeJson,
  SchemaReadError,
  type Settings,
  toIntrospection,
} from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { type AppError, invalidField } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';

export type SchemaFormat = 'SDL' | 'INTROSPECTION';

/** Every problem in a text that someone sent, a syntax error included. */
export function diagnoseText(actor: Actor, sdl: string, settings?: Settings): Diagnostic[] {
  return diagnose(admit(actor, 'sdl', sdl), settings);
}

/** The problems to store with a text. Text that is not SDL, or does not parse, is refused. */
export function diagnoseForSaving(actor: Actor, sdl: string, settings: Settings): Diagnostic[] {
  if (looksLikeJson(sdl)) throw invalidField('sdl', 'is JSON. convertSchema turns introspection into SDL.');
  const diagnostics = diagnoseText(actor, sdl, settings);
  const [first] = diagnostics;
  if (first && isUnreadable(first)) throw unreadable('sdl', first.message, first);
  return diagnostics;
}

export function diffTexts(actor: Actor, before: string, after: string): Change[] {
  const file = (name: string, text: string) => [{ name, text: admit(actor, name, text) }];
  return reading(undefined, () => diff(file('before', before), file('after', after), { witnesses: true }));
}

export function formatText(actor: Actor, sdl: string): string {
  return returned(
    actor,
    reading('sdl', () => format(admit(actor, 'sdl', sdl))),
  );
}

export function convertText(actor: Actor, text: string, to: SchemaFormat): string {
  admit(actor, 'text', text);
  const convert = (): string => {
    if (to === 'INTROSPECTION') return JSON.stringify(toIntrospection(text));
    return joinFiles(text);
  };
  return returned(actor, reading('text', convert));
}

export function previewEdits(actor: Actor, sdl: string, edits: readonly Edit[]): object {
  const { source, patches } = editText(admit(actor, 'sdl', sdl), edits);
  return { sdl: returned(actor, source), patches };
}

export function editText(sdl: string, edits: readonly Edit[]): Edited<string> {
  if (edits.length > LIMITS.edits) {
    throw limitExceeded(
      'edits',
      `There are ${edits.length} edits, over the limit of ${LIMITS.edits} at a time.`,
    );
  }
  try {
    return reading('sdl', () => applyEdits(sdl, edits));
  } catch (error) {
    throw error instanceof EditError ? invalidField(`edits.${error.index}`, error.message) : error;
  }
}

/** Turns the engine's refusal to read a text into an error about a field: the one given, or the file's name. */
export function reading<Result>(field: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SchemaReadError)) throw error;
    throw unreadable(field ?? error.position?.file ?? 'sdl', error.message, error.position);
  }
}

function admit({ allowance }: Actor, field: string, sdl: string): string {
  const bytes = Buffer.byteLength(sdl);
  if (bytes > LIMITS.sdlBytes) {
    const message = `${field} is ${bytes} bytes, over the limit of ${formatBytes(LIMITS.sdlBytes)} for a schema.`;
    throw limitExceeded('sdlBytes', message);
  }
  allowance.spend('analysedBytes', bytes);
  return sdl;
}

function returned({ allowance }: Actor, text: string): string {
  allowance.spend('returnedBytes', Buffer.byteLength(text));
  return text;
}

function unreadable(
  field: string,
  cause: string,
  place: Pick<Diagnostic, 'line' | 'column'> | null,
): AppError {
  if (!place) return invalidField(field, cause);
  const { line, column } = place;
  return invalidField(field, `cannot be read at line ${line}, column ${column}. ${cause}`, { line, column });
}
