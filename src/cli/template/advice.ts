import { checkCompatibility } from '../../engine/template/compatibility.ts';
import type { Manifest } from '../../engine/template/format/manifest.ts';
import { CannotRun } from '../exit.ts';
import { printable } from '../report/text.ts';
import type { Release } from './registry.ts';

/** What a user should know before they take a version. Only another format stops them: the project may be run elsewhere. */
export function adviceOn(manifest: Manifest, listing: Release | undefined, isUpgrade: boolean): string[] {
  const [unreadable] = checkCompatibility(manifest, {}).issues;
  if (unreadable) throw new CannotRun(`${manifest.name} ${manifest.version} cannot be used. ${unreadable}`);
  const changes = isUpgrade
    ? manifest.compatibility
    : { ...manifest.compatibility, breaking: false, deprecated: [], removed: [] };
  const { issues, warnings } = checkCompatibility(
    { ...manifest, stability: listing?.stability ?? manifest.stability, compatibility: changes },
    {
      node: process.versions.node,
      npm: /^npm\/(\S+)/.exec(process.env.npm_config_user_agent ?? '')?.[1],
      platform: process.platform,
    },
  );
  return [...issues, ...warnings, ...(listing?.deprecation ? [listing.deprecation] : [])];
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
}
