import type { Change } from './change.ts';

export type Bump = 'MAJOR' | 'MINOR' | 'PATCH' | 'NONE';

/** By semantic versioning: a break is major, anything new or deprecated is minor, and wording is a patch. */
export function suggestBump(changes: readonly Pick<Change, 'kind' | 'level'>[]): Bump {
  if (changes.some(({ level }) => level === 'BREAKING')) return 'MAJOR';
  const isWording = ({ kind }: Pick<Change, 'kind'>): boolean =>
    kind.startsWith('DESCRIPTION_') || kind === 'DEPRECATION_CHANGED';
  if (!changes.every(isWording)) return 'MINOR';
  return changes.length > 0 ? 'PATCH' : 'NONE';
}
