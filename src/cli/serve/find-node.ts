import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { delimiter, isAbsolute, join } from 'node:path';
import { CannotRun } from '../exit.ts';

/** Miniflare's `engines`. */
const OLDEST = { major: 22, minor: 19 };

export function isFit(version: string): boolean {
  const [major = 0, minor = 0] = version.replace(/^v/, '').split('.').map(Number);
  return major > OLDEST.major || (major === OLDEST.major && minor >= OLDEST.minor);
}

/** The Node that was installed with this package, or else one on the PATH. */
export function findFitNode(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, 'node'));
  const node = [...packagedNode(), ...onPath].find((path) =>
    isFit(spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout ?? ''),
  );
  if (node) return node;
  throw new CannotRun(
    `serve needs Node ${OLDEST.major}.${OLDEST.minor} or later, and this is ${process.versions.node}. ` +
      'Put a newer one on the PATH, or install schemaloom again with --include=optional, ' +
      'which brings one for Linux and macOS.',
  );
}

/** These packages hold the binary itself, so they work where npm runs no install scripts. */
function packagedNode(): string[] {
  const system = `${process.platform}-${process.arch}`;
  const name = system === 'darwin-arm64' ? `node-bin-${system}` : `node-${system}`;
  try {
    return [createRequire(import.meta.url).resolve(`${name}/bin/node`)];
  } catch {
    return [];
  }
}
