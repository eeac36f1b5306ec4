import { afterAll, expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  dialogOf,
  field,
  isSignedIn,
  link,
  see,
  signIn,
  signOut,
  submit,
  withApp,
} from '../support/app.ts';
import { addAuthenticator } from '../support/browser.ts';
import { post } from '../support/server.ts';
import { providerSettings } from '../support/stand-ins/client.ts';
import { startOidcProvider } from '../support/stand-ins/oidc-provider.ts';
import { totp } from '../support/totp.ts';

const REFUSED = /status of 40[013]/;

let provider;
const app = withApp(async () => {
  provider = await startOidcProvider();
  return { ...providerSettings('OIDC', provider.url), OIDC_NAME: 'Company' };
});
afterAll(() => provider?.stop());

async function turnOnTotp(page) {
  await submit(page, 'Continue');
  const secret = await page.getByText(/^[A-Z2-7]{32}$/).innerText();
  await audit(page);
  await submit(page, 'Turn on', { Code: totp(secret) });
  await field(page, 'Backup codes').waitFor();
  const codes = await field(page, 'Backup codes').getByRole('listitem').allTextContents();
  await button(page, 'Done').click();
  return { secret, codes };
}

test('TOTP is set up, and then asked for; a backup code stands in for it', async () => {
  const user = await app.signUp();
  const page = await app.visit(user, '/account/security');
  page.tolerate(REFUSED);
  await button(page, 'Add a factor').click();
  const { secret, codes } = await turnOnTotp(page);
  await see(page, 'You have 10 backup codes left');
  await audit(page);

  await signOut(page);
  await signIn(page, user);
  await submit(page, 'Verify', { Code: totp(secret, 5) });
  await page.getByRole('alert').waitFor();
  await audit(page);
  await submit(page, 'Verify', { Code: totp(secret, 1) });
  await signOut(page);
  await signIn(page, user);
  await submit(page, 'Verify', { Code: codes[0] });
  await isSignedIn(page);

  await page.goto(`${app.url}/account/security`);
  await button(page, 'Turn off').click();
  await answer(page, 'Confirm', { Password: user.password });
  await see(page, 'It is off');
});

test('an address is verified only for the account that is signed in, and then a passkey signs in', async () => {
  const [user, other] = [await app.signUp(), await app.signUp()];
  const path = await app.mailed(user.email, /\/verify-email\S+/);
  const page = await app.visit(other, path);
  page.tolerate(REFUSED);
  await see(page, 'This link is for another account');
  await button(page, 'Sign in to another account').click();
  await signIn(page, user);
  await see(page, `${user.email} is verified`);

  await addAuthenticator(page);
  await page.goto(`${app.url}/account/security`);
  await button(page, 'Add a passkey').click();
  await answer(page, 'Create the passkey', { Name: 'Laptop' });
  await see(page, 'Laptop');
  await signOut(page);
  await button(page, 'Use a passkey').click();
  await isSignedIn(page);

  await page.goto(`${app.url}/account/security`);
  await button(page, 'Add a factor').click();
  await field(dialogOf(page), 'Passkey').check();
  await submit(page, 'Continue');
  await button(page, 'Done').click();
  // With a second factor on, adding a passkey or a factor asks who is there.
  await button(page, 'Add a factor').click();
  await submit(page, 'Continue');
  await answer(page, 'Confirm', { Password: user.password });
  await see(page, 'Scan this with your authenticator app');
  await page.keyboard.press('Escape');

  await signOut(page);
  await signIn(page, user);
  await see(page, 'One more step');
  await button(page, 'Use a passkey').click();
  await isSignedIn(page);
});

test('a forgotten password is reset by a link that works once, and a mailed code signs in too', async () => {
  const user = await app.signUp();
  const page = await app.visit(null, '/sign-in');
  page.tolerate(REFUSED);
  await link(page, 'Forgot your password?').click();
  await see(page, 'Reset your password');
  await submit(page, 'Send the link', { Email: user.email });
  const url = await app.mailed(user.email, /\S+\/reset-password\S+/);
  await page.goto(url);
  await submit(page, 'Set password', { 'New password': 'password1' });
  await see(page, /^New password .*common/);
  await audit(page);
  await submit(page, 'Set password', { 'New password': 'an entirely new passphrase' });
  await page.waitForURL(`${app.url}/sign-in`);
  await signIn(page, user);
  await see(page, 'The email or the password is wrong');
  await signIn(page, { ...user, password: 'an entirely new passphrase' });
  await signOut(page);

  await page.goto(url);
  await submit(page, 'Set password', { 'New password': 'yet another passphrase' });
  await see(page, /^This link is not valid/);

  await page.goto(`${app.url}/sign-in?next=//example.com/away`);
  await button(page, 'Get a sign-in code').click();
  await submit(page, 'Send the code', { Email: user.email });
  await submit(page, 'Sign in', { Code: await app.mailed(user.email, /^\d{8}/) });
  await isSignedIn(page);
  expect(page.url()).toBe(`${app.url}/`);
});

test('a provider signs in, comes back to the page that was asked for, and meets the second factor', async () => {
  provider.open(`${app.url}/api/v1/auth/oidc/callback`, {
    sub: 'one',
    email: 'sso@example.com',
    email_verified: true,
    given_name: 'Test',
    family_name: 'User',
  });
  const page = await app.visit(null, '/account/security');
  page.tolerate(new RegExp(`^${provider.url}|status of 404`));
  await link(page, 'Continue with Company').click();
  await page.waitForURL(new RegExp(`^${provider.url}`));
  await button(page, 'Sign in').click();
  await see(page, 'Your account has no password');
  await button(page, 'Add a factor').click();
  const { secret } = await turnOnTotp(page);

  await signOut(page);
  await link(page, 'Continue with Company').click();
  await submit(page, 'Verify', { Code: totp(secret, 1) });
  await isSignedIn(page);
});

test('a session that is ended elsewhere leads back to sign-in, and then to the same page', async () => {
  const user = await app.signUp();
  const { projectId } = await app.host(user, 'type Query { a: Int }');
  const page = await app.visit(user, `/projects/${projectId}/members`);
  await button(page, 'Invite').waitFor();
  page.tolerate(REFUSED);
  await post(
    `${app.url}/api/v1/auth/change-password`,
    { currentPassword: user.password, newPassword: 'an entirely new passphrase' },
    user.token,
  );
  await signIn(page, { ...user, password: 'an entirely new passphrase' });
  await button(page, 'Invite').waitFor();
});

test('a phone is added and signs in, and a text message serves as a second factor', async () => {
  const [user, phone, otherPhone] = [await app.signUp(), '+15005550006', '+15005550007'];
  const page = await app.visit(user, await app.mailed(user.email, /\/verify-email\S+/));
  await see(page, 'is verified');
  await page.goto(`${app.url}/account`);
  await button(page, 'Add a phone').click();
  await answer(page, 'Send a code', { 'Phone number': phone });
  await answer(page, 'Add the phone', { Code: await app.mailed(phone, /^\d+/) });
  await see(page, phone);

  await signOut(page);
  await button(page, 'Get a sign-in code').click();
  await field(page, 'Send it by').selectOption('Text message');
  await submit(page, 'Send the code', { Email: user.email });
  await submit(page, 'Sign in', { Code: await app.mailed(phone, /^\d{8}/) });
  await isSignedIn(page);

  await page.goto(`${app.url}/account/security`);
  await button(page, 'Add a factor').click();
  await field(page, 'Code by text message').check();
  await submit(page, 'Continue', { 'Phone number': otherPhone });
  const setupCode = await app.mailed(otherPhone, /^\d+/);
  await submit(page, 'Turn on', { Code: setupCode });
  await button(page, 'Done').click();
  await signOut(page);
  await signIn(page, user);
  await button(page, 'Text me a code').click();
  await submit(page, 'Verify', { Code: await app.mailed(otherPhone, new RegExp(`^(?!${setupCode})\\d+`)) });
  await isSignedIn(page);
});
