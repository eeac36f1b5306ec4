import { Hono } from 'hono';
import { Webhook } from 'standardwebhooks';
import { afterAll, expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  choose,
  dialogOf,
  field,
  see,
  soon,
  submit,
  withApp,
} from '../support/app.ts';
import { publish, SDL } from '../support/operations.ts';
import { GITHUB_TOKEN } from '../support/stand-ins/client.ts';
import { endpoints } from '../support/stand-ins/endpoints.ts';
import { githubRepositories, newRepository } from '../support/stand-ins/github-repositories.ts';
import { newReceiver, receivers } from '../support/stand-ins/receivers.ts';
import { serve } from '../support/stand-ins/serve.ts';

let services;
const app = withApp(async () => {
  services = await serve(
    new Hono()
      .route('/github-api', githubRepositories())
      .route('/receivers', receivers())
      .route('/endpoints', endpoints()),
  );
  return { GIT_API_URL: `${services.url}/github-api` };
});
afterAll(() => services?.stop());

async function open(pathOf) {
  const owner = await app.signUp();
  const hosted = await app.host(owner, SDL);
  return { ...hosted, owner, page: await app.visit(owner, pathOf(hosted)) };
}

/** Reads what a dialog shows once, and closes it. */
async function shown(page, ...patterns) {
  const texts = await Promise.all(patterns.map((pattern) => dialogOf(page).getByText(pattern).textContent()));
  await answer(page, 'Done');
  return texts;
}

test('a webhook is made, tested, read in its log and sent again', async () => {
  const { page } = await open(({ projectId }) => `/projects/${projectId}/webhooks`);
  const receiver = await newReceiver(services.url, { status: 500, body: '<b>Not now</b>' });
  await button(page, 'New webhook').click();
  await submit(dialogOf(page), 'Create webhook', { URL: 'http://hooks.example.com/' });
  await see(dialogOf(page).getByRole('alert'), /https/);
  await audit(page);
  await answer(page, 'Create webhook', { URL: receiver.url });
  const [secret] = await shown(page, /^whsec_/);

  await button(page, new URL(receiver.url).host).click();
  await button(page, 'Send a test').click();
  await see(dialogOf(page), 'Delivered');
  await dialogOf(page).locator('summary').click();
  await see(page, '<b>Not now</b>');
  await audit(page);
  await button(page, 'Send again').click();
  await soon(receiver.got).toHaveLength(3);
  for (const { body, headers } of await receiver.got())
    expect(new Webhook(secret).verify(body, headers).type).toBe('webhook.test');
});

test('a repository is linked, and a conflict is shown and settled', async () => {
  const { page, owner, schemaId, read } = await open(({ path }) => `${path}/integrations`);
  const repository = newRepository(`${services.url}/github-api`);
  await owner.run(...publish(schemaId, 1));
  await repository.push({ 'schema.graphql': 'type Query { theirs: Int }' });
  await button(page, 'Link a repository').click();
  await button(page, 'Add an output').click();
  await audit(page);
  await answer(page, 'Link', { Repository: repository.name, Token: GITHUB_TOKEN, Folder: 'generated' });
  expect(await shown(page, /\/api\/v1\/git\//)).toEqual([expect.stringContaining(schemaId)]);

  await see(page, 'Conflict');
  await audit(page);
  await button(page, 'Commit the published version over it').click();
  await see(page, 'In step');
  const { files } = await repository.look();
  expect(files['schema.graphql']).toBe(SDL);
  expect(Object.keys(files)).toContainEqual(expect.stringMatching(/^generated\/.*\.ts$/));

  await repository.push({ 'schema.graphql': 'type Query { later: Int }' });
  await button(page, 'Sync now').click();
  await soon(() => read('{ latest { sdl } }')).toEqual({ latest: { sdl: 'type Query { later: Int }' } });
});

test("a gateway's key and an incoming hook work until they are ended", async () => {
  const { page, owner, schemaId } = await open(({ path }) => `${path}/integrations`);
  await owner.run(...publish(schemaId, 1));
  await button(page, 'New key').click();
  await answer(page, 'Create key', { Name: 'Edge' });
  const [key] = await shown(page, /^sla_/);
  await button(page, 'New hook').click();
  await answer(page, 'Create hook', { Name: 'CI' });
  const [secret, url] = await shown(page, /^whsec_/, /\/api\/v1\/hooks\//);

  async function statuses() {
    const [id, now, body] = [crypto.randomUUID(), new Date(), JSON.stringify({ action: 'check', sdl: SDL })];
    const headers = {
      'Content-Type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': Math.floor(now / 1000),
      'webhook-signature': new Webhook(secret).sign(id, now, body),
    };
    const responses = await Promise.all([
      fetch(`${app.url}/artifacts/v1/${schemaId}/sdl`, { headers: { 'X-Hive-CDN-Key': key } }),
      fetch(url, { method: 'POST', headers, body }),
    ]);
    return responses.map(({ ok }) => ok);
  }
  expect(await statuses()).toEqual([true, true]);
  await audit(page);
  await button(page, 'Revoke').click();
  await answer(page, 'Revoke');
  await choose(page, 'Actions for CI', 'Delete');
  await answer(page, 'Delete');
  expect(await statuses()).toEqual([false, false]);
});

test('a new schema starts from an endpoint that wants a header', async () => {
  const { page } = await open(({ projectId }) => `/projects/${projectId}`);
  await button(page, 'New schema').click();
  await dialogOf(page)
    .getByRole('radio', { name: /^An endpoint/ })
    .check();
  await submit(dialogOf(page), 'Create schema', { URL: `${services.url}/endpoints/private` });
  await see(dialogOf(page).getByRole('alert'), /401/);
  await field(page, 'Headers').fill('Authorization: Bearer let-me-in');
  await answer(page, 'Create schema');
  await see(page.locator('.cm-content'), 'menu');
});
