import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { takeLock } from '../src/cli/serve/lock.js';
import { fingerprintOf } from './build/fingerprint.ts';
import { embedScaffolds } from './build/scaffolds.ts';
import { TARGETS, type Target } from './build/targets.ts';
import { embedTemplates } from './build/templates.ts';
import { fromRoot } from './paths.ts';

/** Builds each target whose inputs have changed since it was last built. */
export async function build(): Promise<void> {
  const release = await takeLock(`build ${fromRoot()}`);
  try {
    embedScaffolds();
    await embedTemplates();
    for (const target of TARGETS) await buildIfStale(target);
  } finally {
    release?.();
  }
}

async function buildIfStale({ name, inputs, build }: Target): Promise<void> {
  const outDir = fromRoot('dist', name);
  const stamp = `${outDir}.fingerprint`;
  const fingerprint = fingerprintOf(inputs);
  if (existsSync(outDir) && existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint) return;

  console.error(`Building dist/${name}…`);
  rmSync(stamp, { force: true });
  rmSync(outDir, { recursive: true, force: true });
  await build(outDir);
  writeFileSync(stamp, fingerprint);
}

if (import.meta.main) await build();
