import { Buffer } from 'node:buffer';
import { type Change, type Diagnostic, diagnose, diff, SchemaReadError } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { type AppError, invalidField } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';

/** Every problem in a text that someone sent, a syntax error included. */
export function diagnoseText(actor: Actor, sdl: string): Diagnostic[] {
  admit(actor, 'sdl', sdl);
  return diagnose(sdl);
}

/** The problems to store with a text. Text that does not parse is refused. */
export function diagnoseForSaving(actor: Actor, sdl: string): Diagnostic[] {
  const diagnostics = diagnoseText(actor, sdl);
  const syntax = diagnostics.find(({ rule }) => rule === 'syntax');
  if (syntax) throw unparsable('sdl', syntax.message, syntax);
  return diagnostics;
}

export function diffTexts(actor: Actor, before: string, after: string): Change[] {
  admit(actor, 'before', before);
  admit(actor, 'after', after);
  try {
    return diff([{ name: 'before', text: before }], [{ name: 'after', text: after }]);
  } catch (error) {
    if (!(error instanceof SchemaReadError && error.position?.file)) throw error;
    throw unparsable(error.position.file, error.message, error.position);
  }
}

function admit({ allowance }: Actor, field: string, sdl: string): void {
  const bytes = Buffer.byteLength(sdl);
  if (bytes > LIMITS.sdlBytes) {
    const message = `${field} is ${bytes} bytes, over the limit of ${formatBytes(LIMITS.sdlBytes)} for a schema.`;
    throw limitExceeded('sdlBytes', message);
  }
  allowance.spend('analysedBytes', bytes);
}

function unparsable(
  field: string,
  cause: string,
  { line, column }: Pick<Diagnostic, 'line' | 'column'>,
): AppError {
  return invalidField(field, `does not parse at line ${line}, column ${column}. ${cause}`, { line, column });
}
