import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import {
  atOnce,
  inbox,
  logIn,
  NEW_PASSWORD,
  ok,
  readAs,
  resetPassword,
  secondsPass,
  signUpAs,
  statusesOf,
} from '../../support/accounts.ts';
import { countRows } from '../../support/bindings.ts';
import { createSchema } from '../../support/operations.ts';
import { connect, listenOverSse, schemaChanged } from '../../support/subscribers.ts';
import { auth, PASSWORD, runCron, send, signIn, signUp } from '../../support/worker.ts';

const from = (address, agent) => ({ headers: { 'CF-Connecting-IP': address, 'User-Agent': agent } });
const sessionIdOf = ({ token }) => decodeJwt(token).session_id;

test('a session records where it came from, and when it was last used', async () => {
  const user = await signUp();
  const { accessToken: token, refreshToken } = await ok(
    logIn(user, { deviceId: 'laptop-1' }, from('203.0.113.9', 'Agent/1.0')),
  );
  expect(decodeJwt(token).device_id).toBe('laptop-1');
  expect(decodeJwt(user.token)).not.toHaveProperty('device_id');
  secondsPass(120);
  await ok(auth('refresh-token', { refreshToken }));

  const { sessions } = await ok(user.call('GET sessions'));
  expect(sessions).toMatchObject([
    {
      id: sessionIdOf({ token }),
      current: false,
      provider: 'password',
      address: '203.0.113.9',
      userAgent: 'Agent/1.0',
      lastUsedAt: new Date().toISOString(),
    },
    { id: sessionIdOf(user), current: true },
  ]);
});

test('the sixth sign-in ends the oldest session', async () => {
  const oldest = await signUp();
  const rest = [];
  for (let count = 0; count < 4; count++) rest.push(await signIn(oldest.email));
  expect(await readAs(oldest.token)).toBe('OK');
  rest.push(await signIn(oldest.email));
  expect(await readAs(oldest.token)).toBe('UNAUTHENTICATED');
  for (const { token } of rest) expect(await readAs(token)).toBe('OK');
  const { events } = await ok(
    (await signUpAs('manager')).call(`GET admin/audit?type=session&userId=${oldest.id}`),
  );
  expect(events).toMatchObject([
    { outcome: 'success', details: { reason: 'LIMIT', sessionId: sessionIdOf(oldest) } },
  ]);
});

test('of sign-ins in parallel all succeed, and five last', async () => {
  const user = await signUp();
  const replies = await atOnce(8, () => logIn(user));
  expect(statusesOf(replies)).toEqual(Array(8).fill(200));
  const reads = await Promise.all(replies.map(({ body }) => readAs(body.accessToken)));
  expect(reads.filter((outcome) => outcome === 'OK')).toHaveLength(5);
});

test("one session or all the others can be ended, and nobody else's", async () => {
  const [user, stranger] = [await signUp(), await signUp()];
  const [second, third] = [await signIn(user.email), await signIn(user.email)];
  const reads = () => Promise.all([user, second, third, stranger].map(({ token }) => readAs(token)));

  expect((await stranger.call(`DELETE sessions/${sessionIdOf(second)}`)).status).toBe(404);
  await ok(user.call(`DELETE sessions/${sessionIdOf(second)}`));
  expect(await reads()).toEqual(['OK', 'UNAUTHENTICATED', 'OK', 'OK']);
  await ok(user.call('DELETE sessions', { userId: stranger.id }));
  expect(await reads()).toEqual(['OK', 'UNAUTHENTICATED', 'UNAUTHENTICATED', 'OK']);
});

test.each([
  ['logout', (user) => user.call('POST logout')],
  [
    'a password change',
    (user) => user.call('POST change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
  ],
  ['a password reset', (user) => resetPassword(user)],
  ['suspension', async (user) => (await signUpAs('admin')).call(`POST admin/users/${user.id}/suspend`)],
  ['deletion by an admin', async (user) => (await signUpAs('admin')).call(`DELETE admin/users/${user.id}`)],
  ['deletion by the user', (user) => user.call('DELETE me', { password: PASSWORD })],
])('%s ends tokens, and closes sockets and streams that are idle', async (_, end) => {
  const [user, bystander] = [await signUp(), await signUp()];
  const { schemaId } = await createSchema(user);
  const [sockets, others] = [await atOnce(4, () => connect(user)), await atOnce(4, () => connect(bystander))];
  const stream = await listenOverSse(user, ...schemaChanged(schemaId));
  await ok(end(user));

  for (const socket of sockets) expect((await socket.closed).code).toBe(4403);
  expect((await stream.next()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  expect(await readAs(user.token)).toBe('UNAUTHENTICATED');
  expect((await auth('refresh-token', { refreshToken: user.refreshToken })).status).toBe(401);
  for (const socket of others) expect(await socket.subscribe('{ me { id } }')).toHaveLength(2);
  expect(await countRows('revocations', 'user_id', user.id)).toBe(0);
});

test('cron ends a session that has expired', async () => {
  const user = await signUp();
  const socket = await connect(user);
  secondsPass(7 * 24 * 3600);
  for (
    let runs = 0;
    runs < 10 && (await countRows('socket_holders', 'credential_id', sessionIdOf(user)));
    runs++
  )
    await runCron();
  expect((await socket.closed).code).toBe(4403);
  expect(await countRows('sessions', 'user_id', user.id)).toBe(0);
});

describe('the refresh cookie', () => {
  const post = (route, json, headers) => send(`/api/v1/auth/${route}`, { json, headers });
  const cookieOf = (response) => response.headers.getSetCookie()[0].split(';')[0];
  const logInForCookie = async () => post('login', { email: (await signUp()).email, password: PASSWORD });

  test('holds the token, rotates with it, and is dropped by logout', async () => {
    const login = await logInForCookie();
    const { refreshToken } = await login.json();
    expect(login.headers.getSetCookie()).toEqual([
      `__Host-schemaloom_refresh=${refreshToken}; Max-Age=604800; Path=/; HttpOnly; Secure; SameSite=Strict`,
    ]);
    const refreshed = await post('refresh-token', {}, { Cookie: cookieOf(login) });
    const { accessToken, refreshToken: next } = await refreshed.json();
    expect([cookieOf(refreshed), decodeJwt(next).version]).toEqual([`__Host-schemaloom_refresh=${next}`, 2]);

    const logout = await post('logout', {}, { Cookie: cookieOf(refreshed) });
    expect(logout.headers.get('Set-Cookie')).toMatch(/^__Host-schemaloom_refresh=; Max-Age=0/);
    expect(await readAs(accessToken)).toBe('UNAUTHENTICATED');
  });

  test.each([
    [{ Origin: 'https://loom.example.com' }, 200],
    [{ Origin: 'null', 'Sec-Fetch-Site': 'same-origin' }, 200],
    [{ Origin: 'https://app.example.com', 'Sec-Fetch-Site': 'same-site' }, 200],
    [{ Origin: 'https://blog.example.com', 'Sec-Fetch-Site': 'same-site' }, 403],
    [{ Origin: 'https://loom.example.com.example.org' }, 403],
    [{ Origin: 'http://loom.example.com' }, 403],
    [{ Origin: 'null' }, 403],
    [{ 'Sec-Fetch-Site': 'cross-site' }, 403],
  ])('from %j gets %i', async (headers, status) => {
    const Cookie = cookieOf(await logInForCookie());
    for (const route of ['refresh-token', 'logout'])
      expect((await post(route, {}, { Cookie, ...headers })).status).toBe(status);
  });

  test('signs no other request in', async () => {
    const headers = { Cookie: cookieOf(await logInForCookie()) };
    expect((await auth('me', undefined, { headers })).status).toBe(401);
    expect(await readAs(undefined, { headers })).toBe('UNAUTHENTICATED');
  });
});

describe('a new device', () => {
  const alerts = async ({ email }) =>
    (await inbox(email)).filter(({ subject }) => subject.startsWith('New sign-in'));

  test('is mailed about once, and the first is not', async () => {
    const user = await signUp();
    await logIn(user);
    expect(await alerts(user)).toEqual([]);
    await logIn(user, {}, from('2001:db8:1:2::1', 'Phone/2'));
    await logIn(user, {}, from('2001:db8:1:2::ffff', 'Phone/2'));
    expect(await alerts(user)).toMatchObject([
      { text: expect.stringMatching(/2001:db8:1:2::1\n.*"Phone\/2"/) },
    ]);
  });

  test('a browser is known by its cookie wherever it goes, and a copy of its user agent is not', async () => {
    const user = await signUp();
    const visit = (address, Cookie = '') =>
      send('/api/v1/auth/login', {
        json: { email: user.email, password: PASSWORD },
        headers: { ...from(address, 'Browser/1').headers, Origin: 'https://loom.example.com', Cookie },
      });
    const [, device] = (await visit('203.0.113.1')).headers.getSetCookie();
    await visit('203.0.113.2', device.split(';')[0]);
    expect(await alerts(user)).toHaveLength(1);
    await visit('203.0.113.1');
    expect(await alerts(user)).toHaveLength(2);
  });
});

test('resume gives a page an access token and never the refresh token, and takes being signed out calmly', async () => {
  const user = await signUp();
  const resume = (headers) => auth('resume', {}, { headers });
  const Cookie = `__Host-schemaloom_refresh=${user.refreshToken}`;
  const signedOut = { status: 200, body: { accessToken: null, user: null } };

  expect((await resume({ Cookie })).body).toEqual({
    accessToken: expect.any(String),
    user: expect.objectContaining({ id: user.id }),
  });
  expect((await resume({ Cookie, Origin: 'https://elsewhere.example.com' })).body.reason).toBe('CROSS_SITE');
  expect(await resume({})).toEqual(signedOut);
  expect(await resume({ Authorization: `Bearer ${user.token}` })).toEqual(signedOut);
  await user.call('POST logout', {});
  expect(await resume({ Cookie })).toEqual(signedOut);
});
