import { expect, test } from 'vitest';
import { broken } from '../support/bindings.ts';
import { send } from '../support/worker.ts';

const LOCAL_SECRET = `local-${'s'.repeat(43)}`;
const LOCAL = { SCHEMALOOM_MODE: 'local', TOKEN_SECRETS: LOCAL_SECRET };

test.each([
  [{ TOKEN_SECRETS: undefined }, 'TOKEN_SECRETS', /not set/],
  [{ TOKEN_SECRETS: ' , ' }, 'TOKEN_SECRETS', /empty/],
  [{ TOKEN_SECRETS: 'too-short-a-secret' }, 'TOKEN_SECRETS', /32 characters/],
  [{ TOKEN_SECRETS: LOCAL_SECRET }, 'TOKEN_SECRETS', /local use/],
  [{ TOKEN_SECRETS: `${'g'.repeat(32)},${LOCAL_SECRET}` }, 'TOKEN_SECRETS', /local use/],
  [{ SCHEMALOOM_MODE: 'dev' }, 'SCHEMALOOM_MODE', /"production" or "local"/],
  [{ CORS_ORIGINS: '*' }, 'CORS_ORIGINS', /"\*" is not an origin/],
  [{ CORS_ORIGINS: 'https://a.example.com/app' }, 'CORS_ORIGINS', /not an origin/],
  [{ DB: undefined }, 'DB', /missing/],
])('%j stops every route, and is named', async (bindings, field, cause) => {
  for (const path of ['/health', '/api/v1/auth/me']) {
    const response = await send(path, { bindings });
    const body = await response.json();
    expect(response.status).toBe(503);
    expect(body).toMatchObject({
      code: 'MISCONFIGURED',
      details: [{ field, message: expect.stringMatching(cause) }],
    });
    expect(JSON.stringify(body)).not.toMatch(/too-short|sssss/);
  }
});

test('local mode serves loopback only', async () => {
  for (const origin of ['http://localhost:8787', 'http://127.0.0.1:9', 'http://[::1]']) {
    expect((await send('/health', { bindings: LOCAL, origin })).status).toBe(200);
  }
  for (const origin of ['https://loom.example.com', 'http://127.0.0.1.example.com']) {
    expect(await (await send('/health', { bindings: LOCAL, origin })).json()).toMatchObject({
      code: 'MISCONFIGURED',
    });
  }
});

test('health fails when the database does', async () => {
  expect(await (await send('/health')).json()).toEqual({ status: 'ok' });
  expect(await (await send('/health', { bindings: { DB: broken() } })).json()).toMatchObject({
    statusCode: 503,
  });
});
