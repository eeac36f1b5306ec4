import { expect, test } from 'vitest';
import { auth, PASSWORD, registration } from '../../support/worker.ts';

test('register, log in, and read the account back', async () => {
  const details = registration({ firstName: ' Zoë ', lastName: "O'Test <b>" });
  const registered = await auth('register', { ...details, role: 'admin', id: 'chosen' });
  expect(registered).toEqual({
    status: 201,
    body: { message: expect.any(String), userId: expect.any(String) },
  });

  const user = {
    id: registered.body.userId,
    email: details.email,
    emailVerified: false,
    firstName: 'Zoë',
    lastName: "O'Test <b>",
    role: 'user',
    createdAt: expect.any(String),
  };
  const { body } = await auth('login', { email: ` ${details.email.toUpperCase()} `, password: PASSWORD });
  expect(body).toEqual({ accessToken: expect.any(String), refreshToken: expect.any(String), user });
  expect(await auth('me', undefined, { token: body.accessToken })).toEqual({ status: 200, body: { user } });
});

test('of several registrations of one email, in any case, one succeeds', async () => {
  const details = registration();
  const emails = [details.email, details.email.toUpperCase(), ` ${details.email}`];
  const replies = await Promise.all(emails.map((email) => auth('register', { ...details, email })));
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  expect(replies.find(({ status }) => status === 409).body.code).toBe('CONFLICT');
});

test.each([
  ['email', 'a@example.com,b@example.com'],
  ['email', '\u212Aelvin@example.com'],
  ['email', 'a@example'],
  ['email', undefined],
  ['password', '1234567'],
  ['password', '🔑🔑🔑🔑'],
  ['password', 'x'.repeat(257)],
  ['firstName', '  '],
  ['firstName', '\u200b'],
  ['firstName', 'two\nlines'],
  ['lastName', 7],
])('refuses %s = %j by name', async (field, value) => {
  expect(await auth('register', registration({ [field]: value }))).toEqual({
    status: 400,
    body: {
      status: 'error',
      code: 'VALIDATION_FAILED',
      statusCode: 400,
      message: expect.stringContaining(field),
      details: [{ field, message: expect.any(String) }],
    },
  });
});

test('a wrong password and an unknown email get the same answer', async () => {
  const details = registration();
  await auth('register', details);
  const wrongPassword = await auth('login', { email: details.email, password: 'something else' });
  expect(wrongPassword).toMatchObject({ status: 401, body: { code: 'UNAUTHENTICATED' } });
  expect(await auth('login', registration())).toEqual(wrongPassword);
});

test('unusual but valid addresses are accepted', async () => {
  const email = `r&d=o'${crypto.randomUUID()}+tag@example.xn--p1ai`;
  expect((await auth('register', registration({ email }))).status).toBe(201);
});
