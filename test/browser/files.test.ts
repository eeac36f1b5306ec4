import { randomBytes } from 'node:crypto';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  choose,
  dialogOf,
  downloadOf,
  field,
  see,
  soon,
  withApp,
} from '../support/app.ts';
import { SDL, schemaQuery } from '../support/operations.ts';

const BUCKET = /\/cdn-cgi\/local\/r2\/s3\//;
const MIB = 1 << 20;
const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

const app = withApp();

const pdf = (name, size) => ({
  name,
  mimeType: 'application/pdf',
  buffer: Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(size - 9)]),
});

async function open(path = (projectId) => `/projects/${projectId}/files`) {
  const owner = await app.signUp();
  const { projectId } = await app.host(owner, SDL);
  const page = await app.visit(owner, path(projectId));
  return { owner, page, add: (file) => field(page, 'Files to upload').setInputFiles(file) };
}

async function throttle(page, uploadThroughput) {
  const session = await page.context().newCDPSession(page);
  const conditions = { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput };
  await session.send('Network.emulateNetworkConditions', conditions);
}

async function openedText(page, owner) {
  await page.waitForURL(/\/schemas\//);
  const [, schemaId] = /\/schemas\/([^/]+)/.exec(page.url());
  return (await owner.run(...schemaQuery(schemaId, '{ latest { sdl } }'))).latest.sdl;
}

test('a bar shows how far a file has come, and it comes back whole under its own name', async () => {
  const { page, add } = await open();
  await see(page, 'There are no files yet.');
  await throttle(page, MIB);
  const file = pdf('設計 "v2".pdf', 3 * MIB);
  await add(file);
  const bar = page.getByRole('progressbar', { name: `Sending ${file.name}` });
  const shares = new Set();
  await soon(async () => shares.add(await bar.evaluate(({ value }) => value)).size).toBeGreaterThan(2);
  expect([...shares]).toEqual([...shares].toSorted((a, b) => a - b));

  const download = page.waitForEvent('download');
  const back = await downloadOf(page, () => page.getByRole('button', { name: /^設計/ }).click());
  expect(back.equals(file.buffer)).toBe(true);
  expect((await download).suggestedFilename()).toMatch(/^設計 .v2.\.pdf$/);
  await audit(page);
});

test('a dropped UTF-16 schema with no type is imported', async () => {
  const { owner, page } = await open();
  await see(page, 'There are no files yet.');
  const sdl = '"Café ☕"\ntype Query {\n  menu: [String!]!\n}\n';
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'menu.graphql'));
      return transfer;
    },
    [...Buffer.from(`\uFEFF${sdl.replaceAll('\n', '\r\n')}`, 'utf16le')],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await choose(page, 'Actions for menu.graphql', 'Import as a schema');
  await answer(page, 'Create schema');
  expect(await openedText(page, owner)).toBe(sdl);
  await see(page.locator('.cm-content'), 'Café ☕');
});

test('a file is cancelled, refused for its size or content, and sent again after a failure', async () => {
  const { page, add } = await open();
  page.tolerate(/Failed to load resource/);
  await add(pdf('huge.pdf', 10 * MIB + 1));
  await see(page, 'It has 10,485,761 bytes, over the limit');
  await add({ name: 'false.png', mimeType: 'image/png', buffer: Buffer.from('not a picture') });
  await button(page, 'Dismiss false.png').waitFor();
  await audit(page);

  let failures = 0;
  await page.route(BUCKET, (route) =>
    route.request().method() === 'PUT' && failures++ < 2 ? route.abort() : route.continue(),
  );
  await add(pdf('patient.pdf', 1000));
  await see(page, 'The connection failed. Trying again…');
  await button(page, 'patient.pdf').waitFor();
  await page.unroute(BUCKET);

  await throttle(page, MIB / 10);
  await add(pdf('unwanted.pdf', 5 * MIB));
  await soon(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
  const removal = page.waitForResponse((response) => response.request().method() === 'DELETE');
  await button(page, 'Cancel unwanted.pdf').click();
  expect((await removal).ok()).toBe(true);
  await page.reload();
  await see(page, /Your uploads to all projects take 1,?000 /);
});

test('a new schema starts from an archive', async () => {
  const { owner, page } = await open((projectId) => `/projects/${projectId}`);
  await button(page, 'New schema').click();
  await dialogOf(page)
    .getByRole('radio', { name: /^Files/ })
    .check();
  const parts = { 'a.graphql': 'type Query { shop: Shop }', 'more/b.graphql': 'type Shop { id: ID }' };
  const zipped = zipSync(
    Object.fromEntries(Object.entries(parts).map(([at, sdl]) => [at, Buffer.from(sdl)])),
  );
  await field(page, 'Schema files').setInputFiles({
    name: 'shop.zip',
    mimeType: 'application/zip',
    buffer: Buffer.from(zipped),
  });
  await answer(page, 'Create schema');
  const text = await openedText(page, owner);
  for (const part of Object.values(parts)) expect(text).toContain(part);
});

test('a picture is set and removed', async () => {
  const { page } = await open(() => '/account');
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Choose a picture').click();
  await (await chooser).setFiles({ name: 'me.png', mimeType: 'image/png', buffer: PIXEL });
  const picture = page.getByRole('button', { name: /^Account of/ }).locator('img');
  await soon(() => picture.evaluate(({ naturalWidth }) => naturalWidth)).toBe(1);
  await button(page, 'Remove picture').click();
  await picture.waitFor({ state: 'detached' });
});
