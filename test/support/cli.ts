import { execFile, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { temporaryFolder } from './server.ts';

const { NODE_COMPILE_CACHE } = process.env;

/** A folder with some files, in which the built command runs as a user with a home of their own. */
export function workspace(files = {}) {
  const folder = temporaryFolder();
  afterAll(folder.remove);
  const pathOf = (name) => join(folder.path, name);
  const write = (name, content) => {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const schemaloom = (line, stdin = '', env = {}) =>
    new Promise((done) => {
      const args = [resolve(manifest.bin.schemaloom), ...line.split(' ')];
      const options = {
        cwd: folder.path,
        env: { XDG_CONFIG_HOME: pathOf('.config'), NODE_COMPILE_CACHE, ...env },
      };
      const child = execFile(process.execPath, args, options, (_, stdout, stderr) =>
        done({ code: child.exitCode, stdout, stderr }),
      );
      child.stdin.end(stdin);
    });

  /** For a command that runs until the test ends. `printed` waits for some output, and gives the match. */
  function start(line) {
    const child = spawn(process.execPath, [resolve(manifest.bin.schemaloom), ...line.split(' ')], {
      cwd: folder.path,
    });
    onTestFinished(() => child.kill());
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        output += chunk;
      });
    const printed = (pattern) =>
      vi.waitFor(() => {
        expect(output).toMatch(pattern);
        return pattern.exec(output);
      }, 60_000);
    return { printed };
  }

  return { schemaloom, start, write, pathOf, read: (name) => readFileSync(pathOf(name), 'utf8') };
}
