import { beforeEach, expect, test } from 'vitest';
import { type Client, signedIn, visitor } from './client.js';
import { reset } from './support.js';

const SET_ROLE = 'mutation ($id: ID!, $role: Role!) { setUserRole(id: $id, role: $role) { role } }';
const USERS = '{ users(search: "user@") { email } }';

let admin: Client;
let user: Client;
let usualRole: unknown;

beforeEach(async () => {
  await reset();
  admin = await signedIn('admin', { role: 'ADMIN' });
  user = await signedIn('user');
  usualRole = (await user.run('{ me { role } }')).role;
});

test('nobody chooses their own role', async () => {
  const { errors } = await visitor.send(
    'mutation { register(input: { name: "Eager", email: "eager@example.com", password: "a long password", role: ADMIN }) { token } }',
  );
  expect(errors?.[0]?.message).toContain('"role" is not defined');
  expect(await user.outcome(SET_ROLE, { id: user.id, role: 'ADMIN' })).toBe('FORBIDDEN');
});

test('only administrators list users, and a new role holds at once', async () => {
  expect(await user.outcome(USERS)).toBe('FORBIDDEN');
  await admin.run(SET_ROLE, { id: user.id, role: 'ADMIN' });
  expect(await user.run(USERS)).toEqual([{ email: 'user@example.com' }]);
});

test('the last administrator cannot step down', async () => {
  expect(await admin.outcome(SET_ROLE, { id: admin.id, role: usualRole })).toBe('CONFLICT');
  expect(await admin.run('{ me { role } }')).toEqual({ role: 'ADMIN' });
});

test('of two administrators who demote each other at once, one is left', async () => {
  const rival = await signedIn('rival', { role: 'ADMIN' });
  const late = admin.overtakenBy(() => rival.run(SET_ROLE, { id: admin.id, role: usualRole }));
  expect(await late.outcome(SET_ROLE, { id: rival.id, role: usualRole })).toBe('CONFLICT');
  expect(await rival.run('{ me { role } }')).toEqual({ role: 'ADMIN' });
});
