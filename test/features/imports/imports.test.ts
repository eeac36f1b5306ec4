import { env } from 'cloudflare:workers';
import { Buffer } from 'node:buffer';
import { gzipSync, zipSync } from 'fflate';
import { packTar } from 'modern-tar';
import { beforeAll, expect, test } from 'vitest';
import { toIntrospection } from '../../../src/engine/index.ts';
import { localSite } from '../../support/jobs.ts';
import { createProject, mutation } from '../../support/operations.ts';
import { upload } from '../../support/uploads.ts';
import { signUp } from '../../support/worker.ts';

const SDL = '# Kept\ntype Query {\n  "Café"\n  menu: [String!]!\n}\n';
const ENDPOINTS = `${env.TEST_SERVICES}/endpoints`;

const { options } = localSite();
let owner;
let projectId;
beforeAll(async () => {
  owner = await signUp();
  projectId = await createProject(owner);
});

const importing = (source) =>
  mutation(
    'importSchema',
    { projectId, name: crypto.randomUUID(), ...source },
    '{ latest { sdl valid message } }',
  );
const fromFile = async (fileName, bytes) =>
  importing({ uploadId: (await upload(owner, bytes, { fileName })).uploadId });
const bytesOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));
const tarOf = (files) =>
  packTar(
    Object.entries(bytesOf(files)).map(([name, body]) => ({ header: { name, size: body.length }, body })),
  );

test.each([
  ['UTF-8', Buffer.from(SDL)],
  ['UTF-16 with CRLF', Buffer.from(`\uFEFF${SDL.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(SDL, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(SDL, 'latin1')],
])('SDL in %s', async (_, bytes) => {
  expect((await owner.run(...(await fromFile('menu.graphql', bytes)))).latest).toEqual({
    sdl: SDL,
    valid: true,
    message: 'Imported from menu.graphql',
  });
});

test('introspection JSON, plain or gzipped', async () => {
  const json = Buffer.from(JSON.stringify({ data: toIntrospection(SDL) }));
  for (const [name, bytes] of [
    ['a.json', json],
    ['a.json.gz', gzipSync(json)],
  ])
    expect((await owner.run(...(await fromFile(name, bytes)))).latest.sdl).toContain('"""Café"""');
});

const PROJECT = {
  'api/types.gql': 'type Dish { id: ID! }',
  'api/query.graphql': 'type Query { dish: Dish }',
  'web/menu.graphql': 'query Menu { dish { id } }',
  'api/empty.graphql': '',
  'README.md': 'Not a schema',
  '__MACOSX/api/._query.graphql': '\0\0',
  'node_modules/other/schema.graphql': 'type Query { other: Int }',
};

test.each([
  ['a.zip', async () => zipSync(bytesOf(PROJECT))],
  ['a.tar', () => tarOf(PROJECT)],
  ['a.tgz', async () => gzipSync(await tarOf(PROJECT))],
])('%s gives its SDL files, in order, and nothing else', async (name, pack) => {
  expect((await owner.run(...(await fromFile(name, await pack())))).latest).toMatchObject({
    valid: true,
    sdl: 'type Query { dish: Dish }\n\ntype Dish { id: ID! }',
  });
});

test.each([
  [
    'a.zip',
    async () => zipSync(bytesOf({ 'a.graphql': SDL, 'b/c.graphql': '\ntype {' })),
    'b/c.graphql, line 2, column 6',
  ],
  [
    'a.tar',
    () => packTar([{ header: { name: 'b.graphql', type: 'symlink', linkname: 'b.txt', size: 0 } }]),
    'b.graphql as a link',
  ],
  ['a.zip', async () => zipSync(bytesOf({ 'a.txt': SDL })), 'no .graphql'],
  ['a.zip', async () => zipSync(bytesOf(PROJECT)).slice(0, 200), 'damaged'],
  ['a.tgz', async () => gzipSync(await tarOf(PROJECT)).slice(0, 150), 'damaged'],
  ['a.zip', async () => zipSync({ 'a.graphql': new Uint8Array(17 << 20) }), 'over 16 MiB'],
  ['a.gz', async () => gzipSync(new Uint8Array(17 << 20)), 'over 16 MiB'],
  ['a.json', async () => Buffer.from('{ "name": "app" }'), 'not an introspection result'],
])('a bad %s is refused, with its cause (%#)', async (name, pack, cause) => {
  expect((await owner.fail(...(await fromFile(name, await pack())))).message).toContain(cause);
});

test('another user’s upload is not there', async () => {
  const { uploadId } = await upload(await signUp(), SDL, { fileName: 'a.graphql' });
  expect((await owner.fail(...importing({ uploadId }))).code).toBe('NOT_FOUND');
});

test.each([
  ['modern', 'old: Int @deprecated'],
  ['old', 'menu: [String!]!'],
  ['schema.graphql', 'fromFile'],
  ['redirect?to=modern', 'Café'],
])('the endpoint %s', async (path, text) => {
  expect((await owner.run(...importing({ url: `${ENDPOINTS}/${path}` }), options)).latest.sdl).toContain(
    text,
  );
});

test('headers are sent, and neither they nor the query string are kept', async () => {
  const source = {
    url: `${ENDPOINTS}/private?key=secret`,
    headers: [{ name: 'Authorization', value: 'Bearer let-me-in' }],
  };
  expect((await owner.run(...importing(source), options)).latest.message).toBe(
    `Imported from ${ENDPOINTS}/private`,
  );
});

test.each([
  [{ url: `${ENDPOINTS}/closed` }, 'has introspection turned off'],
  [{ url: `${ENDPOINTS}/private` }, 'status 401. It may need an Authorization header'],
  [{ url: `${ENDPOINTS}/page` }, 'gives a web page'],
  [{ url: `${ENDPOINTS}/gone` }, 'status 404'],
  [{ url: `${ENDPOINTS}/modern`, headers: [{ name: 'Host', value: 'a' }] }, 'headers.0.name'],
  [{ url: `${ENDPOINTS}/modern`, headers: [{ name: 'A', value: 'b\r\nC: d' }] }, 'headers.0.value'],
  [{}, 'must be given'],
])('%j is refused', async (source, cause) => {
  expect(await owner.fail(...importing(source), options)).toMatchObject({
    code: 'VALIDATION_FAILED',
    message: expect.stringContaining(cause),
  });
});

test('outside local mode, loopback is refused', async () => {
  expect((await owner.fail(...importing({ url: `${ENDPOINTS}/modern` }))).message).toBe(
    'url: must use https',
  );
});
