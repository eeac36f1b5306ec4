import { compare, major, prerelease, satisfies, valid, validRange } from 'semver';

/** Of the template format. A manifest's `giseVersion` is a range on it. */
export const FORMAT_VERSION = '1.0.0';

/** Best first, as the registry lists them. */
export const STABILITIES = ['stable', 'beta', 'experimental', 'deprecated'] as const;

export type Stability = (typeof STABILITIES)[number];

export interface Release {
  version: string;
  stability: Stability;
}

export const isVersion = (text: string): boolean => /^\d\S*$/.test(text) && valid(text) !== null;

export const isRange = (text: string): boolean => text.length <= 256 && validRange(text) !== null;

export const isPrerelease = (version: string): boolean => prerelease(version) !== null;

export const newestFirst = <Each extends { version: string }>(releases: readonly Each[]): Each[] =>
  releases.toSorted((a, b) => compare(b.version, a.version));

/** For a manifest that does not say. */
export function impliedStability(version: string): Stability {
  return isPrerelease(version) ? 'beta' : major(version) === 0 ? 'experimental' : 'stable';
}

/**
 * `wanted` is a version or a range. Without one it is the latest stable release, or else the latest.
 * A deprecated one is chosen only when nothing else fits.
 */
export function resolveVersion<Each extends Release>(
  releases: readonly Each[],
  wanted = 'latest',
): Each | undefined {
  const isDefault = wanted === 'latest';
  const fitting = newestFirst(releases).filter(({ version }) => isDefault || satisfies(version, wanted));
  const current = fitting.filter(({ stability }) => stability !== 'deprecated');
  const stable = current.find(({ stability, version }) => stability === 'stable' && !isPrerelease(version));
  return (isDefault ? stable : undefined) ?? current[0] ?? fitting[0];
}
