// Times signing in and checking a token beside Better Auth, on the same workerd. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { post, signUpAt, startServer, temporaryFolder } from '../support/server.ts';
import { median, percentile, timeInTurns } from './measure.ts';
import { startPeer } from './peer.ts';
import { figure, row, table } from './report.ts';

/** Lets the work that follows a response end, so that it does not fall on the other side's time. */
const PAUSE_MS = 20;

async function compare(work, rounds, goalMs, ...requests) {
  const contenders = requests.map((request) => async () => {
    await sleep(PAUSE_MS);
    return async () => assert((await request()).user.id);
  });
  const [ours, theirs] = await timeInTurns(rounds, ...contenders);
  const [ourTail, theirTail] = [percentile(ours, 95), percentile(theirs, 95)];
  const isMet = ourTail < goalMs && ourTail <= theirTail;
  const cell = (times) => `${figure(median(times))} / ${figure(percentile(times, 95))} ms`;
  row(
    work,
    cell(ours),
    cell(theirs),
    `${(theirTail / ourTail).toFixed(2)}×`,
    `${goalMs} ms and 1×${isMet ? '' : ', missed'}`,
  );
}

const folder = temporaryFolder();
// The limits are still counted, and set out of reach.
const server = await startServer(join(folder.path, 'ours'), {
  RATE_LIMIT_SIGN_IN: '100000',
  RATE_LIMIT_CREDENTIAL: '100000',
});
const peer = await startPeer(folder.path, join(import.meta.dirname, 'better-auth-worker.ts'), {
  d1Databases: { DB: 'peer' },
  bindings: { SECRET: crypto.randomUUID() + crypto.randomUUID() },
});
try {
  const { origin } = await peer.ready;
  const { credentials } = await signUpAt(server.url);
  const postToPeer = (route, body) =>
    fetch(`${origin}/api/auth/${route}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Origin: origin },
      body: JSON.stringify(body),
    });
  await (await postToPeer('sign-up/email', { ...credentials, name: 'Test User' })).json();
  const logIn = () => post(`${server.url}/api/v1/auth/login`, credentials);

  table('Work', 'Ours, median / p95', 'Better Auth', 'Ratio at p95', 'Goal');
  await compare('Password login', 200, 100, logIn, async () =>
    (await postToPeer('sign-in/email', credentials)).json(),
  );

  const { accessToken } = await logIn();
  const Cookie = (await postToPeer('sign-in/email', credentials)).headers.getSetCookie()[0].split(';')[0];
  const get = async (url, headers) => (await fetch(url, { headers })).json();
  await compare(
    'Token validation',
    1000,
    50,
    () => get(`${server.url}/api/v1/auth/me`, { Authorization: `Bearer ${accessToken}` }),
    () => get(`${origin}/api/auth/get-session`, { Cookie }),
  );
} finally {
  await Promise.all([server.stop(), peer.dispose()]);
  folder.remove();
}
