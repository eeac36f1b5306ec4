import { env } from 'cloudflare:workers';
import { decodeJwt, decodeProtectedHeader, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { auditOf, readAs, secondsPass } from '../../support/accounts.ts';
import { broken } from '../../support/bindings.ts';
import { mutation } from '../../support/operations.ts';
import { auth, PASSWORD, runCron, signIn, signUp } from '../../support/worker.ts';

const refresh = (refreshToken) => auth('refresh-token', { refreshToken });

describe('tokens', () => {
  test('carry their claims', async () => {
    const { id, email, token, refreshToken } = await signUp();
    const access = decodeJwt(token);
    expect(access).toMatchObject({
      iss: 'schemaloom',
      aud: 'schemaloom:api',
      sub: id,
      jti: expect.any(String),
      exp: access.iat + 15 * 60,
      user: { id, email, role: 'user', permissions: expect.any(Array) },
      session_id: expect.any(String),
      mfa_verified: false,
    });
    const renewal = decodeJwt(refreshToken);
    expect(renewal).toMatchObject({
      token_use: 'refresh',
      session_id: access.session_id,
      version: 1,
      exp: renewal.iat + 7 * 24 * 3600,
    });
  });

  test('do not pass as each other', async () => {
    const { token, refreshToken } = await signUp();
    expect(await readAs(refreshToken)).toBe('UNAUTHENTICATED');
    expect((await refresh(token)).status).toBe(401);
  });

  test('are refused when unsigned, or signed by another key or algorithm', async () => {
    const { token } = await signUp();
    const resign = (alg, secret) =>
      new SignJWT(decodeJwt(token))
        .setProtectedHeader({ ...decodeProtectedHeader(token), alg })
        .sign(new TextEncoder().encode(secret));
    expect(await readAs(await resign('HS256', env.TOKEN_SECRETS))).toBe('OK');
    expect(await readAs(await resign('HS256', 'x'.repeat(40)))).toBe('UNAUTHENTICATED');
    expect(await readAs(await resign('HS512', env.TOKEN_SECRETS))).toBe('UNAUTHENTICATED');
    expect(await readAs(new UnsecuredJWT(decodeJwt(token)).encode())).toBe('UNAUTHENTICATED');
    expect(await readAs('not-a-token')).toBe('UNAUTHENTICATED');
  });

  test('expire', async () => {
    const { token, refreshToken } = await signUp();
    expect(await readAs(token)).toBe('OK');
    secondsPass(15 * 60 + 1);
    expect((await auth('me', undefined, { token })).body.message).toBe('The access token has expired.');
    secondsPass(7 * 24 * 3600);
    expect((await refresh(refreshToken)).body.message).toBe('The refresh token has expired.');
  });

  test("stop within a second of another isolate's blacklisting them", async () => {
    const { token } = await signUp();
    expect(await readAs(token)).toBe('OK');
    await env.BLACKLIST.put(`session:${decodeJwt(token).session_id}`, '1');
    secondsPass(1);
    expect(await readAs(token)).toBe('UNAUTHENTICATED');
  });

  test('outlive a rotation of the signing key, until the old one is dropped', async () => {
    const { email, token } = await signUp();
    const next = 'n'.repeat(32);
    const both = { bindings: { TOKEN_SECRETS: `${next}, ${env.TOKEN_SECRETS}` } };
    const onlyNext = { bindings: { TOKEN_SECRETS: next } };
    const { body } = await auth('login', { email, password: PASSWORD }, both);

    expect(await readAs(token, both)).toBe('OK');
    expect(await readAs(token, onlyNext)).toBe('UNAUTHENTICATED');
    expect(await readAs(body.accessToken, onlyNext)).toBe('OK');
  });
});

describe('refreshing', () => {
  test('two tabs at once stay on one session', async () => {
    const { refreshToken } = await signUp();
    const replies = await Promise.all([refresh(refreshToken), refresh(refreshToken)]);
    expect(replies.map(({ body }) => decodeJwt(body.refreshToken).version)).toEqual([2, 2]);
    secondsPass(60);
    expect(await readAs((await refresh(replies[1].body.refreshToken)).body.accessToken)).toBe('OK');
  });

  test('a slow tab that two others have overtaken catches up, within the grace of its own token', async () => {
    const { refreshToken: first } = await signUp();
    secondsPass(0);
    const second = (await refresh(first)).body.refreshToken;
    secondsPass(6);
    await refresh(second);
    expect(decodeJwt((await refresh(first)).body.refreshToken).version).toBe(3);
    secondsPass(6);
    expect([(await refresh(second)).status, (await refresh(first)).status]).toEqual([200, 401]);
  });

  test('a used token that comes back later ends the session, and is audited', async () => {
    const { id, refreshToken } = await signUp();
    const { body } = await refresh(refreshToken);
    secondsPass(11);
    expect((await refresh(refreshToken)).status).toBe(401);
    expect((await refresh(body.refreshToken)).status).toBe(401);
    expect(await readAs(body.accessToken)).toBe('UNAUTHENTICATED');
    expect((await auditOf({ id })).at(-1)).toBe('session.token_reused');
  });
});

describe('logging out', () => {
  test.each([
    ['the access token and no body', ({ token }) => auth('logout', undefined, { token, method: 'POST' })],
    [
      'the access token beside a bad refresh token',
      ({ token }) => auth('logout', { refreshToken: 'x' }, { token }),
    ],
    [
      'the refresh token beside a bad access token',
      ({ refreshToken }) => auth('logout', { refreshToken }, { token: 'x' }),
    ],
    ['the refresh token', ({ refreshToken }) => auth('logout', { refreshToken })],
  ])('with %s ends that session and no other', async (_, logOut) => {
    const user = await signUp();
    const elsewhere = await signIn(user.email);
    expect((await logOut(user)).status).toBe(200);

    expect(await readAs(user.token)).toBe('UNAUTHENTICATED');
    expect((await auth('me', undefined, { token: user.token })).status).toBe(401);
    expect((await refresh(user.refreshToken)).status).toBe(401);
    expect(await readAs(elsewhere.token)).toBe('OK');
  });

  test('needs a token', async () => {
    expect((await auth('logout', {})).status).toBe(401);
  });

  test('holds when KV is down: writes ask D1, so do reads that cannot ask KV, and cron mends the blacklist', async () => {
    const user = await signUp();
    const kvDown = { bindings: { BLACKLIST: broken() } };
    expect(await readAs(user.token, kvDown)).toBe('OK');
    expect((await auth('logout', {}, { token: user.token, ...kvDown })).status).toBe(200);

    expect(await readAs(user.token, kvDown)).toBe('UNAUTHENTICATED');
    expect((await user.fail(...mutation('createProject', { name: 'Late' }))).code).toBe('UNAUTHENTICATED');

    expect(await readAs(user.token)).toBe('OK');
    await runCron();
    expect(await readAs(user.token)).toBe('UNAUTHENTICATED');
  });
});
