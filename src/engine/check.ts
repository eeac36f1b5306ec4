import { type Bump, suggestBump } from './diff/bump.ts';
import type { Change } from './diff/change.ts';
import { compare } from './diff/compare.ts';
import { Comparison } from './diff/comparison.ts';
import { outlineOf } from './model/outline.ts';
import { assessImpact, type InvalidOperation } from './operations/impact.ts';
import type { Client } from './operations/known-operations.ts';
import type { SchemaSource } from './read/source.ts';
import type { Settings } from './settings.ts';
import { addWitnesses } from './witness/witnesses.ts';

export interface CheckOptions {
  /** The schema that clients use now. */
  against?: SchemaSource | undefined;
  clients?: readonly Client[] | undefined;
  settings?: Settings | undefined;
}

export interface CheckedChange extends Change {
  /** The known operations that it can matter to. Null for a safe change, and when no operation is known. */
  affectedOperations: string[] | null;
  /** Whether it fails the check, under the settings. */
  blocking: boolean;
}

export interface Compatibility {
  /** No change is blocking, and no operation is newly broken. */
  compatible: boolean;
  changes: CheckedChange[];
  suggestedBump: Bump;
  operationCount: number;
  invalidOperations: InvalidOperation[];
}

/** A change that touches thousands of operations is not made clearer by all their names. */
const MAX_NAMED_OPERATIONS = 100;

/**
 * What a schema would do to its clients: the changes with their witnesses, and the operations that break.
 * @throws SchemaReadError when a schema or a file of operations does not parse.
 */
export function checkCompatibility(source: SchemaSource, options: CheckOptions = {}): Compatibility {
  const { against, clients = [], settings = {} } = options;
  const before = against === undefined ? undefined : outlineOf(against);
  const after = outlineOf(source, before);
  const sides = before && new Comparison(before, after);
  const found = sides ? compare(sides) : [];
  if (sides) addWitnesses(found, sides);

  const { operationCount, invalid, affected } = assessImpact(clients, before, after, found);
  const changes = found.map((change): CheckedChange => {
    const isKnown = operationCount > 0 && change.level !== 'SAFE';
    const affectedOperations = isKnown ? (affected.get(change) ?? []).slice(0, MAX_NAMED_OPERATIONS) : null;
    const isGrave =
      change.level === 'BREAKING' || (change.level === 'DANGEROUS' && settings.dangerousIsBreaking === true);
    const isExcused = settings.allowUnusedBreaking === true && affectedOperations?.length === 0;
    return Object.assign(change, { affectedOperations, blocking: isGrave && !isExcused });
  });
  return {
    compatible:
      !changes.some(({ blocking }) => blocking) && !invalid.some(({ isNewlyBroken }) => isNewlyBroken),
    changes,
    suggestedBump: suggestBump(changes),
    operationCount,
    invalidOperations: invalid,
  };
}
