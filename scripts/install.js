// Installs from the lock file unless that is already done. This, link-node.js and lock.js are plain JavaScript because they run
// on the machine's own Node 20; the install brings the Node 24 that every other script runs on.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { takeLock } from '../src/cli/serve/lock.js';

const root = join(import.meta.dirname, '..');

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  const path = join(root, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** @returns {boolean} */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const matchesLockFile = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
  return matchesLockFile && existsSync(join(root, 'node_modules/.bin/node'));
}

const release = await takeLock(`install ${root}`);
if (!isInstalled()) {
  console.error('Installing dependencies…');
  // npm passes its own flags down, such as the --dry-run of `npm pack`.
  const command =
    'npm ci --include=dev --include=optional --ignore-scripts=false --dry-run=false --no-audit --no-fund --loglevel=error';
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
release?.();
