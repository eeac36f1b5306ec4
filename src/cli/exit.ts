import { SchemaReadError } from '../engine/index.ts';
import { formatPlace } from './report/text.ts';

export const EXIT = { ok: 0, problems: 1, couldNotRun: 2 } as const;

/** A failure that the user can mend, shown without a stack. */
export class CannotRun extends Error {}

export class Unreachable extends CannotRun {}

export function unreachable(name: string, error: unknown): Unreachable {
  const { cause = error } = error as Error;
  return new Unreachable(
    `${name} could not be reached: ${(cause as Error).message || (error as Error).message}`,
  );
}

/** The engine's refusal to read a text, with its place. `file` names a text that was given without a name. */
export function describeReadError(error: unknown, file: string | null = null): string {
  if (!(error instanceof SchemaReadError)) throw error;
  const place = formatPlace({
    line: null,
    column: null,
    ...error.position,
    file: error.position?.file ?? file,
  });
  return place ? `${place}: ${error.message}` : error.message;
}
