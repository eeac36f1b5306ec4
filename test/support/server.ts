import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), 'schemaloom-test-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

/** Runs `npm start` on a free port. Rejects with its output if it exits instead. Only a `killable` one can `kill`. */
export async function startServer(dataPath, env = {}, { killable = false } = {}) {
  const child = spawn('npm', ['start'], {
    env: { ...process.env, PORT: '0', SCHEMALOOM_DATA: dataPath, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: killable,
  });
  const closed = once(child, 'close');
  const killGroup = () => process.kill(-child.pid, 'SIGKILL');
  if (killable) {
    // A process group of its own does not hear the terminal's Ctrl-C.
    process.on('exit', killGroup);
    child.on('exit', () => process.off('exit', killGroup));
  }
  let output = '';
  const url = await new Promise((resolve, reject) => {
    let address;
    const read = (chunk) => {
      output += chunk;
      address ??= /running at (\S+)\n/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(output)), reject);
  });
  return {
    url,
    output: () => output,
    async stop() {
      child.kill('SIGTERM');
      await closed;
    },
    /** Ends Node and workerd at once, with no chance to tidy up. */
    async kill() {
      killGroup();
      await closed;
    },
  };
}

export async function post(url, body, token) {
  const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })).json();
}

export async function signUpAt(url, firstName = 'Test') {
  const credentials = { email: `${crypto.randomUUID()}@example.com`, password: 'correct horse battery' };
  await post(`${url}/api/v1/auth/register`, { ...credentials, firstName, lastName: 'User' });
  const { accessToken, user } = await post(`${url}/api/v1/auth/login`, credentials);
  return { id: user.id, token: accessToken, credentials };
}

/** Newest first. */
export async function mailAt(url, to) {
  return (await fetch(`${url}/dev/mail?${new URLSearchParams({ to })}`)).json();
}

/** Runs an operation that must succeed, and returns its first root field. */
export async function runAt(url, { token }, query, variables) {
  const { data, errors } = await post(`${url}/graphql`, { query, variables }, token);
  if (errors) throw new Error(JSON.stringify(errors));
  return Object.values(data)[0];
}
