import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { broken } from '../support/bindings.ts';
import { mutation } from '../support/operations.ts';
import { auth, PASSWORD, registration, send, signUp } from '../support/worker.ts';

const CAUSE = 'disk 7 is on fire';
const failingStatement = { bind: () => broken(CAUSE) };
const DATABASE_DOWN = { DB: { prepare: () => failingStatement, withSession: () => DATABASE_DOWN.DB } };

let lines;
beforeEach(() => {
  lines = [];
  for (const level of ['log', 'error'])
    vi.spyOn(console, level).mockImplementation((line) => lines.push(line));
});
afterEach(() => vi.restoreAllMocks());

const loggedErrors = () => lines.map((line) => JSON.parse(line)).filter(({ level }) => level === 'error');

test.each([
  ['REST', '/api/v1/auth/register', registration(), 500, (body) => body],
  [
    'a GraphQL field',
    '/graphql',
    { query: '{ me { id } again: me { id } }' },
    200,
    (body) => body.errors[0].extensions,
  ],
  [
    'a GraphQL request',
    '/graphql',
    { query: 'mutation { deleteProject(input: { projectId: 1 }) }' },
    500,
    (body) => body.errors[0].extensions,
  ],
])(
  'an unexpected error in %s is masked, and logged once under the request id',
  async (_, path, json, status, errorIn) => {
    const { token } = await signUp();
    const response = await send(path, { json, token, bindings: DATABASE_DOWN });
    const text = await response.text();
    const requestId = response.headers.get('X-Request-Id');

    expect(response.status).toBe(status);
    expect(errorIn(JSON.parse(text))).toMatchObject({ code: 'INTERNAL_ERROR', requestId });
    expect(text).not.toMatch(/fire|select|insert|\.ts/);
    expect(loggedErrors()).toMatchObject([{ requestId, error: { message: CAUSE } }]);
  },
);

test('logs hold no password, hash, token, address or query string', async () => {
  const user = await signUp();
  await auth('register', registration(), { bindings: DATABASE_DOWN });
  await auth('refresh-token', { refreshToken: user.refreshToken });
  await send(`/graphql?query={me{id}}&access_token=${user.token}`, { token: user.token });

  expect(loggedErrors()).toHaveLength(1);
  expect(JSON.parse(lines.at(-1))).toMatchObject({
    level: 'info',
    method: 'GET',
    path: '/graphql',
    status: 200,
  });
  for (const secret of [PASSWORD, '$argon2', 'eyJ', '@example.com'])
    expect(lines.join()).not.toContain(secret);
});

test.each([
  ['a syntax error', ['{ me {'], /Syntax Error/],
  ['an unknown field', ['{ me { mail } }'], /Did you mean "email"/],
  ['a missing variable', [mutation('createProject')[0], {}], /\$input/],
  ['a huge wrong variable', mutation('saveSchema', { sdl: 'x'.repeat(100_000) }), /schemaId/],
  ['no query', [undefined], /query/],
])('%s in GraphQL is VALIDATION_FAILED', async (_, operation, cause) => {
  const error = await (await signUp()).fail(...operation);
  expect(error).toEqual({ code: 'VALIDATION_FAILED', message: expect.stringMatching(cause) });
  expect(error.message.length).toBeLessThan(1000);
  expect(loggedErrors()).toEqual([]);
});

test.each([
  ['?query={__typename}&variables={', {}, 400, /must be JSON/],
  ['', { method: 'POST', body: '{}', headers: { 'Content-Type': 'text/plain' } }, 415, /Content-Type/],
  ['?query={__typename}', { headers: { Accept: 'image/png' } }, 406, /Accept/],
])('a malformed GraphQL request is told its cause: %s %j', async (search, init, status, cause) => {
  const response = await send(`/graphql${search}`, init);
  expect(response.status).toBe(status);
  expect((await response.json()).errors).toMatchObject([
    { message: expect.stringMatching(cause), extensions: { code: 'VALIDATION_FAILED' } },
  ]);
  expect(loggedErrors()).toEqual([]);
});
