import { env } from 'cloudflare:workers';
import { expect, test } from 'vitest';
import { app } from '../../../src/app.ts';
import {
  atOnce,
  auditOf,
  enableTotp,
  logIn,
  newEmail,
  ok,
  readAs,
  signUpAs,
  statusesOf,
} from '../../support/accounts.ts';
import { createProject, projectQuery } from '../../support/operations.ts';
import { auth, PASSWORD, signUp } from '../../support/worker.ts';

const READERS = [401, 403, 200, 200];
const ADMINS = [401, 403, 403, 200];

/** What someone anonymous, a user, a manager and an admin get. */
const TABLE = {
  'GET admin/users': [READERS],
  'GET admin/users/:id': [READERS],
  'GET admin/policy': [READERS],
  'GET admin/audit': [READERS],
  'GET admin/audit/failures': [READERS],
  'PUT admin/users/:id/role': [ADMINS, { role: 'manager' }],
  'POST admin/users/:id/suspend': [ADMINS],
  'POST admin/users/:id/restore': [ADMINS],
  'DELETE admin/users/:id/mfa': [ADMINS],
  'DELETE admin/users/:id': [ADMINS],
  'GET admin/invitations': [READERS],
  'DELETE admin/invitations/:id': [[401, 403, 403, 404]],
  'PATCH admin/policy': [ADMINS, {}],
  'POST admin/invitations': [[401, 403, 403, 201], { email: newEmail() }],
};

/** The routes that answer someone who is not signed in. */
const PUBLIC =
  /^(POST (register|resume|login|verify-email|(forgot|reset)-password|code\/\w+|passkeys\/login.*|mfa\/authenticate)|GET (providers|:provider.*))$/;

const routes = [
  ...new Set(
    app.routes
      .filter(({ method, path }) => method !== 'ALL' && /^\/api\/v1\/auth\/[^*]+$/.test(path))
      .map(({ method, path }) => `${method} ${path.slice('/api/v1/auth/'.length)}`),
  ),
];

test('every admin route has a row', () => {
  expect(Object.keys(TABLE).sort()).toEqual(routes.filter((route) => route.includes(' admin/')).sort());
});

test('each role gets what the table says', async () => {
  const callers = [await signUp(), await signUpAs('manager'), await signUpAs('admin')];
  const { id } = await signUp();
  for (const [route, [expected, body]] of Object.entries(TABLE)) {
    const line = route.replace(':id', id);
    const statuses = [(await callers[0].call(line, body, { token: null })).status];
    for (const caller of callers) statuses.push((await caller.call(line, body)).status);
    expect([route, ...statuses]).toEqual([route, ...expected]);
  }
  expect(await auditOf(callers[0])).toContain('permission.denied');
});

test("every other account route refuses a stranger, and an admin's API key", async () => {
  const admin = await signUpAs('admin');
  const { key } = await ok(
    admin.call('POST api-keys', {
      name: 'CI',
      scopes: ['write', 'publish'],
      projectIds: [await createProject(admin)],
    }),
  );
  const guarded = routes.filter((route) => !PUBLIC.test(route));
  expect(guarded.length).toBeGreaterThan(35);
  for (const route of guarded) {
    const statusAs = async (token) =>
      (await admin.call(route, route.startsWith('GET') ? undefined : { method: 'email' }, { token })).status;
    if (route === 'POST resend-verification') {
      expect(await statusAs(key)).toBe(403);
      continue;
    }
    const withKey = { 'GET me': 200, 'POST logout': 401, 'POST refresh-token': 401 }[route] ?? 403;
    expect([route, await statusAs(null), await statusAs(key)]).toEqual([route, 401, withKey]);
  }
});

test('the list is searched, filtered and paged, and holds no secret', async () => {
  const [admin, mark] = [await signUpAs('admin'), crypto.randomUUID()];
  const users = [];
  for (const firstName of ['Émile', 'ÉMILIE', '100%'])
    users.push(await signUp({ firstName, lastName: mark }));
  await ok(admin.call(`POST admin/users/${users[0].id}/suspend`));
  const list = (query) => ok(admin.call(`GET admin/users?${new URLSearchParams(query)}`));
  const found = async (query) =>
    (await list(query)).users.map(({ id }) => users.findIndex((user) => user.id === id));

  expect(await found({ search: `émil ${mark}` })).toEqual([1, 0]);
  expect(await found({ search: `% ${mark}` })).toEqual([2]);
  expect(await found({ search: users[1].email.toUpperCase() })).toEqual([1]);
  expect(await found({ search: mark, status: 'suspended' })).toEqual([0]);
  expect(await found({ search: mark, role: 'admin' })).toEqual([]);
  const page = await list({ search: mark, first: 2 });
  expect([page.totalCount, await found({ search: mark, after: page.nextCursor })]).toEqual([3, [0]]);
  expect(JSON.stringify(page)).not.toMatch(/argon2|hash/i);
  expect((await admin.call('GET admin/users?role=owner')).body.message).toContain('user, manager, admin');
});

test('a role counts from the next request, and opens no project', async () => {
  const [admin, user] = [await signUpAs('admin'), await signUp()];
  const setRole = (role) => ok(admin.call(`PUT admin/users/${user.id}/role`, { role }));
  await setRole('manager');
  await ok(user.call('GET admin/users'));
  await setRole('user');
  expect((await user.call('GET admin/users')).status).toBe(403);
  expect((await admin.fail(...projectQuery(await createProject(user), '{ id }'))).code).toBe('NOT_FOUND');
});

test('suspension is told only to the right password, stops keys and challenges, and can be undone', async () => {
  const [admin, user] = [await signUpAs('admin'), await signUp()];
  const { key } = await ok(
    user.call('POST api-keys', { name: 'CI', scopes: ['read'], projectIds: [await createProject(user)] }),
  );
  const { backupCodes } = await enableTotp(user);
  const { challenge } = await ok(logIn(user));
  await ok(admin.call(`POST admin/users/${user.id}/suspend`));
  expect((await logIn(user, { password: 'a wrong password' })).status).toBe(401);
  expect(await logIn(user)).toMatchObject({ status: 403, body: { reason: 'SUSPENDED' } });
  expect((await auth('mfa/authenticate', { challengeId: challenge.id, code: backupCodes[0] })).status).toBe(
    401,
  );
  expect(await readAs(key)).toBe('UNAUTHENTICATED');

  await ok(admin.call(`POST admin/users/${user.id}/restore`));
  expect([await readAs(key), await readAs(user.token)]).toEqual(['OK', 'UNAUTHENTICATED']);
  await ok(logIn(user, { mfaCode: backupCodes[0] }));
});

test('an admin can free a user who has lost their second factor', async () => {
  const [admin, user] = [await signUpAs('admin'), await signUp()];
  await enableTotp(user);
  await ok(admin.call(`DELETE admin/users/${user.id}/mfa`));
  expect(await ok(logIn(user))).toHaveProperty('accessToken');
  expect((await admin.call(`DELETE admin/users/${admin.id}/mfa`)).status).toBe(409);
});

test('the last admin stays, also when two step down at once', async () => {
  await env.DB.exec("update users set role = 'user'");
  const admins = await atOnce(2, () => signUpAs('admin'));
  const replies = await Promise.all(
    admins.map((admin) => admin.call(`PUT admin/users/${admin.id}/role`, { role: 'user' })),
  );
  expect(statusesOf(replies)).toEqual([200, 409]);
  const last = admins[replies.findIndex(({ status }) => status === 409)];
  expect((await last.call(`POST admin/users/${last.id}/suspend`)).status).toBe(409);
  expect((await last.call('DELETE me', { password: PASSWORD })).status).toBe(409);
});

test.each([
  [{ mfaRequired: true }, /mfaRequired/],
  [{ mfaRequiredFor: ['everyone'] }, /user, manager, admin/],
  [{ registration: { mode: 'domains' } }, /must name a domain/],
  [{ registration: { mode: 'domains', domains: ['@example.com'] } }, /such as example.com/],
])('the policy %j is refused', async (policy, cause) => {
  expect((await (await signUpAs('admin')).call('PATCH admin/policy', policy)).body.message).toMatch(cause);
});
