import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { addAuthenticator, launchChromium } from '../support/browser.ts';
import { startServer, temporaryFolder } from '../support/server.ts';
import { providerSettings } from '../support/stand-ins/client.ts';
import { startOidcProvider } from '../support/stand-ins/oidc-provider.ts';
import { listen } from '../support/stand-ins/serve.ts';

const PERSON = { sub: 'person-1', email: 'person@example.com', email_verified: true, given_name: 'Test' };

const data = temporaryFolder();
let browser;
let provider;
let server;
// To a browser, localhost and the provider's 127.0.0.1 are different sites.
let site;

beforeAll(async () => {
  provider = await startOidcProvider();
  server = await startServer(data.path, providerSettings('OIDC', provider.url));
  site = server.url.replace('127.0.0.1', 'localhost');
  provider.open(`${site}/api/v1/auth/oidc/callback`, PERSON);
  browser = await launchChromium();
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop(), provider?.stop()]);
  data.remove();
});

/** Calls an account route from the page, as its own script would. */
function post(page, route, body = {}, token = undefined) {
  const call = async ([path, body, token]) => {
    const headers = {
      'Content-Type': 'application/json',
      ...(token && { Authorization: `Bearer ${token}` }),
    };
    return (await fetch(path, { method: 'POST', headers, body: JSON.stringify(body) })).json();
  };
  return page.evaluate(call, [`/api/v1/auth/${route}`, body, token]);
}

async function signInAtProvider() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const visited = [];
  page.on('request', (request) => visited.push(request.url()));
  await page.goto(`${site}/api/v1/auth/oidc?returnTo=/graphql`);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.waitForURL(`${site}/graphql`);
  return { page, visited };
}

test('single sign-on leaves a cookie that script cannot read, and that a page on another port cannot use', async () => {
  const { page, visited } = await signInAtProvider();
  const [first, second] = await Promise.all([post(page, 'refresh-token'), post(page, 'refresh-token')]);
  expect([first.user.email, second.user.email]).toEqual([PERSON.email, PERSON.email]);
  expect(await page.evaluate(() => document.cookie)).toBe('');
  expect(visited.filter((url) => /eyJ[\w-]+\.eyJ/.test(url))).toEqual([]);

  // The same site, so SameSite lets the cookie go along.
  const form = `<form method="post" action="${site}/api/v1/auth/logout"><button>Win a prize</button></form>`;
  const neighbour = await listen((_, response) => response.setHeader('Content-Type', 'text/html').end(form));
  onTestFinished(neighbour.stop);
  await page.goto(neighbour.url.replace('127.0.0.1', 'localhost'));
  const [forged] = await Promise.all([page.waitForResponse(/logout/), page.getByRole('button').click()]);
  expect(await forged.json()).toMatchObject({ reason: 'CROSS_SITE' });

  await page.goto(`${site}/graphql`);
  expect(await post(page, 'refresh-token')).toHaveProperty('accessToken');
  await post(page, 'logout');
  expect((await post(page, 'refresh-token')).message).toContain('Send the refresh cookie');
});

test("Chromium's own passkey is added, signs in, and answers a challenge after single sign-on", async () => {
  const { page } = await signInAtProvider();
  await addAuthenticator(page);
  const create = ({ options }) =>
    page.evaluate(
      async (json) =>
        (
          await navigator.credentials.create({
            publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(json),
          })
        ).toJSON(),
      options,
    );
  const get = ({ options }) =>
    page.evaluate(
      async (json) =>
        (
          await navigator.credentials.get({
            publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(json),
          })
        ).toJSON(),
      options,
    );

  const { accessToken, user } = await post(page, 'refresh-token');
  const credential = await create(await post(page, 'passkeys/options', {}, accessToken));
  expect(await post(page, 'passkeys', { credential }, accessToken)).toHaveProperty('passkey');
  await post(page, 'mfa/enable', { method: 'passkey' }, accessToken);
  const signedIn = await post(page, 'passkeys/login', {
    credential: await get(await post(page, 'passkeys/login-options')),
  });
  expect(signedIn.user).toMatchObject({ id: user.id, mfaEnabled: true });
  await post(page, 'logout');

  await page.goto(`${site}/api/v1/auth/oidc?returnTo=/graphql`);
  const challengeId = new URLSearchParams(new URL(page.url()).hash.slice(1)).get('challengeId');
  expect((await post(page, 'refresh-token')).code).toBe('UNAUTHENTICATED');
  await post(page, 'mfa/authenticate', {
    challengeId,
    credential: await get(await post(page, 'mfa/passkey-options', { challengeId })),
  });
  expect((await post(page, 'refresh-token')).user.id).toBe(user.id);
});
