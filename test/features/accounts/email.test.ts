import { describe, expect, test } from 'vitest';
import {
  atOnce,
  dumpDatabase,
  inbox,
  logIn,
  mailedToken,
  NEW_PASSWORD,
  newEmail,
  ok,
  resetPassword,
  secondsPass,
  signUpVerified,
  statusesOf,
} from '../../support/accounts.ts';
import { auth, PASSWORD, signUp } from '../../support/worker.ts';

const verify = (token) => auth('verify-email', { token });
const profileOf = async (user) => (await ok(user.call('GET me'))).user;

describe('verification', () => {
  test('for a named account leaves the link of any other unused', async () => {
    const [user, other] = [await signUp(), await signUp()];
    const token = await mailedToken(user.email);
    expect((await auth('verify-email', { token, accountEmail: other.email })).status).toBe(403);
    expect((await profileOf(user)).emailVerified).toBe(false);
    await ok(auth('verify-email', { token, accountEmail: user.email.toUpperCase() }));
    expect((await profileOf(user)).emailVerified).toBe(true);
  });

  test('works once, with a token that is stored nowhere', async () => {
    const user = await signUp();
    const token = await mailedToken(user.email);
    expect((await inbox(user.email))[0].text).toContain(
      `\nhttps://loom.example.com/verify-email?token=${token}\n`,
    );
    expect(await dumpDatabase()).not.toContain(token);
    expect(statusesOf(await atOnce(3, () => verify(token)))).toEqual([200, 400, 400]);
    expect((await profileOf(user)).emailVerified).toBe(true);
  });

  test('expires after a day, and can be sent again, signed in or not', async () => {
    const user = await signUp();
    const first = await mailedToken(user.email);
    await ok(user.call('POST resend-verification'));
    secondsPass(24 * 3600);
    expect((await verify(first)).body.details).toMatchObject([{ field: 'token' }]);
    const reply = await auth('resend-verification', { email: user.email });
    await ok(verify(await mailedToken(user.email)));

    expect(await auth('resend-verification', { email: user.email })).toEqual(reply);
    expect(await auth('resend-verification', { email: newEmail() })).toEqual(reply);
    expect(await inbox(user.email)).toHaveLength(3);
  });

  test('a token is good for its own purpose only', async () => {
    const { email } = await signUp();
    expect(
      (await auth('reset-password', { token: await mailedToken(email), newPassword: NEW_PASSWORD })).status,
    ).toBe(400);
    await auth('forgot-password', { email });
    expect((await verify(await mailedToken(email))).status).toBe(400);
  });

  test("links follow PUBLIC_ORIGIN, and never a client's headers", async () => {
    const { email } = await signUp();
    const headers = {
      'X-Forwarded-Host': 'evil.example',
      Origin: 'https://evil.example',
      Forwarded: 'host=evil.example',
    };
    await auth('forgot-password', { email }, { headers });
    await auth(
      'forgot-password',
      { email },
      { headers, bindings: { PUBLIC_ORIGIN: 'https://schemas.example.com' } },
    );
    const hosts = (await inbox(email)).slice(0, 2).map(({ text }) => /https:\/\/([^/]+)/.exec(text)[1]);
    expect(hosts).toEqual(['schemas.example.com', 'loom.example.com']);
  });
});

describe('a change of address', () => {
  const ask = (user, newEmail, password = PASSWORD) => user.call('POST change-email', { newEmail, password });

  test('needs the password and the new mailbox, tells the old one, and voids its links', async () => {
    const [user, email] = [await signUpVerified(), newEmail()];
    expect((await ask(user, email, 'a wrong password')).body.details).toMatchObject([{ field: 'password' }]);
    await ok(ask(user, email));
    await auth('forgot-password', { email: user.email });
    const resetToken = await mailedToken(user.email);
    expect((await profileOf(user)).email).toBe(user.email);

    await ok(verify(await mailedToken(email)));
    expect(await profileOf(user)).toMatchObject({ email, emailVerified: true });
    expect([(await logIn(user)).status, (await logIn({ email })).status]).toEqual([401, 200]);
    expect((await inbox(user.email))[0].text).toContain(email);
    expect((await auth('reset-password', { token: resetToken, newPassword: NEW_PASSWORD })).status).toBe(400);
  });

  test("the old address's verification link cannot move the account back", async () => {
    const [user, email] = [await signUp(), newEmail()];
    const old = await mailedToken(user.email);
    await ask(user, email);
    await ok(verify(await mailedToken(email)));
    expect((await verify(old)).status).toBe(400);
  });

  test('to a taken address is refused only to its mailbox', async () => {
    const [user, other] = [await signUp(), await signUp()];
    expect(await ask(user, other.email)).toEqual(await ask(await signUp(), newEmail()));
    expect((await verify(await mailedToken(other.email))).status).toBe(409);
  });

  test.each([
    ['a password reset', (user) => resetPassword(user)],
    ['a later request', (user) => ask(user, newEmail())],
  ])('that is pending does not outlive %s', async (_, overrule) => {
    const [user, email] = [await signUpVerified(), newEmail()];
    await ask(user, email);
    await ok(overrule(user));
    expect((await verify(await mailedToken(email))).status).toBe(400);
  });
});
