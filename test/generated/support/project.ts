import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join, resolve } from 'node:path';
import { generate } from '../../../src/engine/generate/index.ts';
import { temporaryFolder } from '../../support/server.ts';

export const LIBRARIES = resolve('test/generated/libraries');
export const VUE_LIBRARIES = resolve('test/generated/vue-libraries');

const OFFLINE = {
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  NO_COLOR: '1',
};

/** A target's files in a folder of their own. `libraries` is the package whose node_modules it gets, or null for none. */
export function projectOf(target, sdl, { libraries = LIBRARIES, ...options } = {}) {
  const { files, warnings } = generate(target, sdl, options);
  const project = projectIn(temporaryFolder(), libraries);
  for (const { path, text } of files) project.write(path, text);
  return { ...project, files, warnings };
}

/** Runs commands in a folder, which it removes when it is disposed of. */
export function projectIn(folder, libraries = LIBRARIES) {
  const pathOf = (name) => join(folder.path, name);
  const write = (name, text) => {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), text);
  };
  if (libraries) symlinkSync(join(libraries, 'node_modules'), pathOf('node_modules'));
  const environment = (more) => {
    const own = Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?!config_(?:registry|cafile))|VITEST|NODE_ENV)/.test(name),
    );
    const PATH = [pathOf('node_modules/.bin'), process.env.PATH].join(delimiter);
    return { ...Object.fromEntries(own), ...OFFLINE, PATH, ...more };
  };
  const stops = [];

  /** Gives what a command printed. Rejects with that if it fails. */
  const run = ([command, ...args], { env, input = '' } = {}) =>
    new Promise((done, fail) => {
      const options = { cwd: folder.path, env: environment(env), maxBuffer: 1e8 };
      const child = execFile(command, args, options, (error, stdout, stderr) =>
        error
          ? fail(new Error(`${command} failed:\n${stdout}${stderr || error.message}`.slice(0, 6000)))
          : done(stdout),
      );
      child.stdin.on('error', () => undefined).end(input);
    });

  /** Starts a server with a free PORT, and gives the address of its API once that answers. */
  async function serve([command, ...args], env = {}) {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}/graphql`;
    const child = spawn(command, args, {
      cwd: folder.path,
      env: environment({ ...env, PORT: port }),
      detached: true,
    });
    const closed = once(child, 'close');
    stops.push(() => child.exitCode === null && process.kill(-child.pid, 'SIGTERM') && closed);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    while (child.exitCode === null) {
      if (
        await ask(url, '{ __typename }').then(
          ({ data }) => data,
          () => false,
        )
      )
        return { url, output: () => output };
      await new Promise((later) => setTimeout(later, 200));
    }
    throw new Error(output);
  }

  return {
    pathOf,
    write,
    read: (name) => readFileSync(pathOf(name), 'utf8'),
    run,
    serve,
    async [Symbol.asyncDispose]() {
      for (const stop of stops) await stop();
      folder.remove();
    },
  };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return String(port);
}

export async function ask(url, query, variables = {}, token = undefined) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })).json();
}
