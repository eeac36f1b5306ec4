import type {
  Bump,
  ChangeLevel,
  CheckedChange,
  Diagnostic,
  InvalidOperation,
  SchemaFile,
  Severity,
} from '../../engine/index.ts';
import { counted } from './text.ts';

/** What a check found. The parts that were not asked for are left out. */
export interface Outcome {
  diagnostics: Diagnostic[];
  changes?: CheckedChange[];
  suggestedBump?: Bump;
  operationCount?: number;
  invalidOperations?: InvalidOperation[];
}

/** The texts that an outcome's positions point into. */
export interface Sources {
  schema: readonly SchemaFile[];
  operations: readonly SchemaFile[];
}

export const LEVELS: readonly ChangeLevel[] = ['BREAKING', 'DANGEROUS', 'SAFE'];

export function ofLevel(changes: readonly CheckedChange[] = [], wanted: ChangeLevel): CheckedChange[] {
  return changes.filter(({ level }) => level === wanted);
}

/** A sentence on the operations that a change affects, or nothing when none is known. */
export function describeUse({ affectedOperations: names, blocking, level }: CheckedChange): string {
  if (!names) return '';
  if (names.length === 0)
    return `No known operation uses it${level === 'BREAKING' && !blocking ? ', so it is let through' : ''}.`;
  return `Affects ${names.slice(0, 10).join(', ')}${names.length > 10 ? ' and more' : ''}.`;
}

export function describeInvalid({ client, name, isNewlyBroken }: InvalidOperation): string {
  return `${client ? `${client}/` : ''}${name} ${isNewlyBroken ? 'breaks' : 'was invalid already'}`;
}

export function summarise({
  diagnostics,
  changes,
  suggestedBump,
  operationCount,
  invalidOperations = [],
}: Outcome): string[] {
  const count = (wanted: Severity): number =>
    diagnostics.filter(({ severity }) => severity === wanted).length;
  const [errors, warnings] = [count('ERROR'), count('WARNING')];
  const lines = [
    errors > 0
      ? `${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`
      : `The schema is valid${warnings > 0 ? `, with ${counted(warnings, 'warning')}` : ''}.`,
  ];
  if (changes?.length === 0) lines.push('No changes.');
  if (changes?.length) {
    const levels = LEVELS.map((level) => `${ofLevel(changes, level).length} ${level.toLowerCase()}`);
    lines.push(`Changes: ${levels.join(', ')}. Suggested version bump: ${suggestedBump?.toLowerCase()}.`);
  }
  if (operationCount) {
    const broken = invalidOperations.filter(({ isNewlyBroken }) => isNewlyBroken).length;
    const already = invalidOperations.length - broken;
    lines.push(
      `Operations: ${broken} of ${operationCount} broken${already > 0 ? `, and ${already} invalid already` : ''}.`,
    );
  }
  return lines;
}
