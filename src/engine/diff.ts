import type { Change } from './diff/change.ts';
import { compare } from './diff/compare.ts';
import { Comparison } from './diff/comparison.ts';
import { outlineOf } from './model/outline.ts';
import type { SchemaSource } from './read/source.ts';
import { addWitnesses } from './witness/witnesses.ts';

export interface DiffOptions {
  /** Gives each change that can invalidate an operation an example of one, and each other breaking change a reason. */
  witnesses?: boolean;
}

/**
 * What changed between two schemas, breaking changes first. Neither has to be valid.
 * @throws SchemaReadError when either does not parse.
 */
export function diff(before: SchemaSource, after: SchemaSource, { witnesses }: DiffOptions = {}): Change[] {
  const earlier = outlineOf(before);
  const sides = new Comparison(earlier, outlineOf(after, earlier));
  const changes = compare(sides);
  if (witnesses) addWitnesses(changes, sides);
  return changes;
}
