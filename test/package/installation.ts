import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** The PATH without what npm added to it, which leaves the machine's own Node: 20, in CI. */
const FOLDERS = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));

export const MACHINE_NODE = FOLDERS.map((folder) => join(folder, 'node')).find(existsSync);

const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache)$)/.test(name)),
  ),
  PATH: FOLDERS.join(delimiter),
  DO_NOT_TRACK: '1',
};

/** Packs this repository, and installs the tarball in an empty folder under `parent`. */
export function install(parent) {
  execFileSync('npm', ['pack', '--pack-destination', parent, '--loglevel=error'], { env: ENV });
  const tarball = join(parent, readdirSync(parent)[0]);
  const folder = join(parent, 'a project');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  // With no install scripts, since not every npm runs them.
  const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', tarball, ...flags], { cwd: folder, env: ENV });

  return {
    folder,
    run([command, ...args], env = {}) {
      const { status, stdout, stderr } = spawnSync(command, args, {
        cwd: folder,
        env: { ...ENV, ...env },
        encoding: 'utf8',
      });
      return { status, output: stdout + stderr };
    },
    start: (line) => start(line, folder),
  };
}

/** Waits until it says where it is running. */
async function start([command, ...args], cwd) {
  // In a group of its own, so that the test can end whatever it leaves.
  const child = spawn(command, args, { cwd, env: ENV, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let isOpen = true;
  const closed = once(child, 'close').then(() => {
    isOpen = false;
  });
  onTestFinished(() => void (isOpen && process.kill(-child.pid, 'SIGKILL')));
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const address = /running at (\S+)\n/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(output)), reject);
  });
  return {
    url,
    /** Signals only the process that was started, and waits for all that share its output. */
    async stop(signal) {
      child.kill(signal);
      await closed;
    },
  };
}
