import { fail } from '../lib/errors.js';

/** Gives the value to store, or refuses what was sent. */
export type Check<Value> = (given: Value) => Value;

/** Text that is not blank. It loses the white space around it. */
export function text(what: string, maxLength: number): Check<string> {
  return (given) => {
    const trimmed = given.trim();
    if (trimmed === '' || trimmed.length > maxLength)
      fail('VALIDATION_FAILED', `${what} must have 1 to ${maxLength} characters.`);
    return trimmed;
  };
}

export function between(what: string, least: number, most: number): Check<number> {
  return (given) =>
    given >= least && given <= most
      ? given
      : fail('VALIDATION_FAILED', `${what} must be from ${least} to ${most}.`);
}
