import { env } from 'cloudflare:workers';
import { describe, expect, test } from 'vitest';
import { send } from '../support/worker.ts';

const JSON_TYPE = { 'Content-Type': 'application/json' };

test.each(['/health', '/nowhere', '/graphql?query={__typename}'])(
  '%s has the security headers',
  async (path) => {
    expect(Object.fromEntries((await send(path)).headers)).toMatchObject({
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
      'strict-transport-security': expect.stringContaining('max-age'),
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'cache-control': 'no-store',
      'x-request-id': expect.any(String),
    });
  },
);

test('a browser at /graphql gets GraphiQL, from this origin alone', async () => {
  const response = await send('/graphql', { headers: { Accept: 'text/html,*/*' } });
  const page = await response.text();
  expect(response.headers.get('Content-Security-Policy')).toMatch(
    /^default-src 'none'; script-src 'self';.* connect-src 'self';/,
  );
  expect(page).toContain('src="/assets/graphiql');
  expect(page).not.toMatch(/https?:/);
});

describe('the web app', () => {
  const HTML = { headers: { Accept: 'text/html,*/*' } };

  test.each(['/', '/sign-in', '/reset-password?token=x', '/schemas/1/docs/User.email', '/learn'])(
    'is at %s, under a strict policy',
    async (path) => {
      const response = await send(path);
      const [page, policy] = [await response.text(), response.headers.get('Content-Security-Policy')];
      expect(response.status).toBe(200);
      expect(policy).toContain(`style-src 'self' 'nonce-${/nonce="([\w-]{20,})"/.exec(page)[1]}';`);
      expect(policy.replace(/(?<=(?:connect|img)-src [^;]*)http[^;]*/g, '')).not.toMatch(/unsafe|https?:|\*/);
      expect(policy.match(/http[^;]*/g)).toEqual([`${env.S3_BUCKET_URL}/`, `${env.S3_BUCKET_URL}/`]);
      expect(response.headers.get('X-Frame-Options')).toBe('DENY');
      expect(page).not.toMatch(/https?:|<script(?![^>]* src=)/);
    },
  );

  test('has a new nonce each time', async () => {
    expect(await (await send('/')).text()).not.toBe(await (await send('/')).text());
  });

  test("tells a browser of an unknown page, and leaves the API's errors as they are", async () => {
    const [page, api] = [await send('/nowhere', HTML), await send('/api/v1/nowhere', HTML)];
    expect([page.status, page.headers.get('Content-Type')]).toEqual([404, 'text/html; charset=utf-8']);
    expect(await api.json()).toMatchObject({ code: 'NOT_FOUND' });
  });

  test("may frame the sandbox's GraphiQL, which no other site may", async () => {
    const { headers } = await send('/try-it');
    expect(headers.get('Content-Security-Policy')).toContain("frame-ancestors 'self'");
    expect(headers.get('X-Frame-Options')).toBe('SAMEORIGIN');
  });
});

describe.each(['/graphql', '/api/v1/auth/login'])('CORS at %s', (path) => {
  test.each([
    ['https://app.example.com', 'https://app.example.com'],
    ['https://app.example.com.example.org', null],
    ['http://app.example.com', null],
    ['null', null],
  ])('%s is answered with %s', async (origin, allowed) => {
    const preflight = { Origin: origin, 'Access-Control-Request-Method': 'POST' };
    const responses = [
      await send(path, { method: 'OPTIONS', headers: preflight }),
      await send(path, { json: {}, headers: { Origin: origin } }),
    ];
    expect(responses.map(({ headers }) => headers.get('Access-Control-Allow-Origin'))).toEqual([
      allowed,
      allowed,
    ]);
  });
});

test.each([
  ['broken JSON', { body: '{"email":', headers: JSON_TYPE }, 400, /Malformed JSON/],
  ['JSON that is no object', { body: 'null', headers: JSON_TYPE }, 400, /expected object/],
  ['a form', { body: new URLSearchParams({ email: 'a@example.com' }) }, 400, /must be application\/json/],
  ['no body', {}, 400, /email: is required/],
  ['64 KiB', { body: '{}'.padEnd(65_536), headers: JSON_TYPE }, 400, /email: is required/],
  ['a byte more', { body: '{}'.padEnd(65_537), headers: JSON_TYPE }, 413, /limit of 64 KiB/],
])('a REST body of %s gets its cause', async (_, init, statusCode, cause) => {
  const response = await send('/api/v1/auth/login', { method: 'POST', ...init });
  expect(response.status).toBe(statusCode);
  expect(await response.json()).toMatchObject({
    status: 'error',
    statusCode,
    message: expect.stringMatching(cause),
    details: expect.any(Array),
  });
});

test('an unknown route is an error of the usual shape', async () => {
  expect(await (await send('/api/v1/nothing')).json()).toEqual({
    status: 'error',
    code: 'NOT_FOUND',
    statusCode: 404,
    message: 'There is no route GET /api/v1/nothing.',
    details: [],
  });
});
