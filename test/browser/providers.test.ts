import { Hono } from 'hono';
import { afterAll, test } from 'vitest';
import { button, isSignedIn, see, signOut, withApp } from '../support/app.ts';
import { providerSettings } from '../support/stand-ins/client.ts';
import { github, obligingIssuer } from '../support/stand-ins/providers.ts';
import { serve } from '../support/stand-ins/serve.ts';

const TENANT = crypto.randomUUID();
const NAME = { given_name: 'Test', family_name: 'User', name: 'Test User' };

let services;
/** Who the stand-ins say is at the keyboard. */
let person;

const app = withApp(async () => {
  const asPerson = (c, next) =>
    c.req.path.endsWith('/authorize') && !c.req.query('as')
      ? c.redirect(`${c.req.url}&${new URLSearchParams({ as: JSON.stringify(person) })}`)
      : next();
  services = await serve(
    new Hono()
      .use(asPerson)
      .route('/github', github())
      .route('/issuer', await obligingIssuer()),
  );
  return {
    ...providerSettings('GITHUB', `${services.url}/github`),
    ...providerSettings('GOOGLE', `${services.url}/issuer/google`),
    ...providerSettings('MICROSOFT', `${services.url}/issuer/common/v2.0`),
    ...providerSettings('OKTA', `${services.url}/issuer/oauth2/default`),
  };
});
afterAll(() => services?.stop());

const claims = (email, more) => ({ claims: { sub: email, email, email_verified: true, ...NAME, ...more } });
const onGithub = (id, email) => ({ id, ...NAME, emails: [{ email, primary: true, verified: true }] });
const continueWith = (page, name) => page.getByRole('link', { name: `Continue with ${name}` }).click();

async function visit(user, path) {
  const page = await app.visit(user, path);
  page.tolerate(new RegExp(`^${services.url}`));
  return page;
}

test.each([
  ['GitHub', (email) => onGithub(1, email)],
  ['Google', (email) => claims(email, { hd: 'example.com' })],
  [
    'Microsoft',
    (email) =>
      claims(email, {
        iss: `${services.url}/issuer/${TENANT}/v2.0`,
        tid: TENANT,
        oid: crypto.randomUUID(),
        xms_edov: true,
      }),
  ],
  ['Okta', claims],
])('%s signs a new user in, and leads back to the page that they asked for', async (name, describe) => {
  const email = `${name.toLowerCase()}@example.com`;
  person = describe(email);
  const page = await visit(null, '/account/security');
  await continueWith(page, name);
  await see(page, `How ${email} signs in`);
});

test('a provider is linked, signs in, and is unlinked; a sign-in that is called off is explained', async () => {
  const user = await app.signUp();
  const page = await visit(user, await app.mailed(user.email, /\/verify-email\S+/));
  await see(page, 'is verified');
  const row = page.getByRole('row', { name: /^GitHub/ });
  person = onGithub(2, 'elsewhere@example.com');
  await page.goto(`${app.url}/account/security`);
  await button(row, 'Link').click();
  await see(row, 'elsewhere@example.com');

  await signOut(page);
  person.callback = { error: 'access_denied' };
  await continueWith(page, 'GitHub');
  await page.getByRole('alert').filter({ hasText: 'GitHub' }).waitFor();
  person.callback = undefined;
  await continueWith(page, 'GitHub');
  await isSignedIn(page);

  await page.goto(`${app.url}/account/security`);
  await see(page, `How ${user.email} signs in`);
  await button(row, 'Unlink').click();
  await see(row, 'Not linked');
});
