import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { embedScaffolds } from './build/scaffolds.ts';
import { TARGETS, type Target } from './build/targets.ts';
import { takeLock } from './lock.js';
import { fromRoot } from './paths.ts';

/** Builds each target whose inputs have changed since it was last built. */
export async function build(): Promise<void> {
  const release = await takeLock(`build ${fromRoot()}`);
  try {
    embedScaffolds();
    for (const target of TARGETS) await buildIfStale(target);
  } finally {
    release?.();
  }
}

async function buildIfStale({ name, inputs, build }: Target): Promise<void> {
  const outDir = fromRoot('dist', name);
  const stamp = `${outDir}.fingerprint`;
  const fingerprint = fingerprintOf([...inputs, 'package-lock.json', 'scripts/build/**']);
  if (existsSync(outDir) && existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint) return;

  console.error(`Building dist/${name}…`);
  rmSync(stamp, { force: true });
  rmSync(outDir, { recursive: true, force: true });
  await build(outDir);
  writeFileSync(stamp, fingerprint);
}

function fingerprintOf(globs: string[]): string {
  const hash = createHash('sha256');
  for (const path of globSync(globs, { cwd: fromRoot() }).sort())
    hash.update(path).update(readFileSync(fromRoot(path)));
  return hash.digest('hex');
}

if (import.meta.main) await build();
