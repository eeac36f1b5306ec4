import { beforeEach, expect, test } from 'vitest';
import { Client, visitor } from './client.js';
import { reset } from './support.js';

const REGISTER =
  'mutation ($input: RegisterInput!) { register(input: $input) { token user { name email } } }';
const LOGIN =
  'mutation ($email: String!, $password: String!) { login(email: $email, password: $password) { token } }';
const CHANGE_PASSWORD =
  'mutation ($from: String!, $to: String!) { changePassword(currentPassword: $from, newPassword: $to) { id } }';
const ME = '{ me { name } }';

const input = { name: 'Newcomer', email: 'newcomer@example.com', password: 'a long password' };

const sessionFrom = async (query: string, variables: object) =>
  new Client((await visitor.run<{ token: string }>(query, variables)).token);

beforeEach(() => reset());

test('registering signs in, and shows the new account', async () => {
  const { token, user } = await visitor.run(REGISTER, { input });
  expect(user).toEqual({ name: input.name, email: input.email });
  expect(await new Client(String(token)).run(ME)).toEqual({ name: input.name });
  expect(await visitor.outcome(ME)).toBe('UNAUTHENTICATED');
});

test.each([{ name: ' ' }, { email: 'newcomer' }, { password: 'short' }])(
  'registering with %o is refused',
  async (wrong) => {
    expect(await visitor.outcome(REGISTER, { input: { ...input, ...wrong } })).toBe('VALIDATION_FAILED');
  },
);

test('of two who register one address at once, in any case, one gets it', async () => {
  const outcomes = await Promise.all(
    [input.email, input.email.toUpperCase()].map((email) =>
      visitor.outcome(REGISTER, { input: { ...input, email } }),
    ),
  );
  expect(outcomes.sort()).toEqual(['CONFLICT', 'OK']);
});

test('signing in takes the password, and signing out ends only that session', async () => {
  const first = await sessionFrom(REGISTER, { input });
  expect(await visitor.outcome(LOGIN, { ...input, password: 'another password' })).toBe('UNAUTHENTICATED');
  const second = await sessionFrom(LOGIN, input);
  await second.run('mutation { logout { id } }');
  expect([await first.outcome(ME), await second.outcome(ME)]).toEqual(['OK', 'UNAUTHENTICATED']);
});

test('changing a password takes the current one, and ends the other sessions', async () => {
  const here = await sessionFrom(REGISTER, { input });
  const elsewhere = await sessionFrom(LOGIN, input);
  const to = 'a newer password';
  expect(await here.outcome(CHANGE_PASSWORD, { from: 'a guess', to })).toBe('VALIDATION_FAILED');
  await here.run(CHANGE_PASSWORD, { from: input.password, to });
  expect([await here.outcome(ME), await elsewhere.outcome(ME)]).toEqual(['OK', 'UNAUTHENTICATED']);
  expect(await visitor.outcome(LOGIN, { ...input, password: to })).toBe('OK');
});
