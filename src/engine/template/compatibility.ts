import { coerce, satisfies } from 'semver';
import { FORMAT_VERSION, type Stability } from './versions.ts';

/** Each name that a system goes by, with Node's. */
export const PLATFORMS = new Map([
  ['linux', 'linux'],
  ['darwin', 'darwin'],
  ['macos', 'darwin'],
  ['win32', 'win32'],
  ['windows', 'win32'],
]);

export interface Environment {
  format?: string;
  node?: string;
  npm?: string;
  platform?: string;
}

interface Needs {
  version: string;
  stability?: Stability;
  giseVersion?: string;
  dependencies: Record<string, string>;
  compatibility: { breaking: boolean; deprecated: string[]; removed: string[]; platforms: string[] };
}

export interface Compatibility {
  compatible: boolean;
  issues: string[];
  warnings: string[];
}

/** Reads `v22`, `10.9` and the like, as tools print them. Null if there is no version in it. */
export const toolVersion = (text: string): string | null =>
  /^v?\d/.test(text) ? (coerce(text, { includePrerelease: true })?.version ?? null) : null;

/** What the environment does not give is not checked. */
export function checkCompatibility(
  needs: Needs,
  { format = FORMAT_VERSION, node, npm, platform }: Environment,
): Compatibility {
  const { version, stability, giseVersion, dependencies, compatibility } = needs;
  const tools = [
    ['template format', giseVersion, format],
    ['Node', dependencies.node, node],
    ['npm', dependencies.npm, npm],
  ] as const;
  const issues = tools.flatMap(([tool, range, given]) =>
    range && given && !satisfies(toolVersion(given) ?? '', range, { includePrerelease: true })
      ? [`It needs ${tool} ${range}, and this is ${given}.`]
      : [],
  );
  const { breaking, deprecated, removed, platforms } = compatibility;
  const system = platform && PLATFORMS.get(platform.toLowerCase());
  if (platform && platforms.length > 0 && !platforms.some((name) => PLATFORMS.get(name) === system))
    issues.push(`It is for ${platforms.join(', ')}, and this is ${platform}.`);

  const warnings = [
    stability && stability !== 'stable' && `Version ${version} is ${stability}.`,
    breaking && `Version ${version} has breaking changes.`,
    deprecated.length > 0 && `It deprecates: ${deprecated.join(', ')}.`,
    removed.length > 0 && `It removes: ${removed.join(', ')}.`,
  ].filter((warning) => typeof warning === 'string');
  return { compatible: issues.length === 0, issues, warnings };
}
