import { env } from 'cloudflare:workers';
import { createHash } from 'node:crypto';
import { AwsClient } from 'aws4fetch';
import { Webhook } from 'standardwebhooks';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { localSite } from '../../support/jobs.ts';
import { addMember, createProject, mutation } from '../../support/operations.ts';
import { newReceiver } from '../../support/stand-ins/receivers.ts';
import { files, PNG, put, upload } from '../../support/uploads.ts';
import { PASSWORD, runCron, send, signUp } from '../../support/worker.ts';

const TEN_MIB = 10_485_760;
const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

const s3 = new AwsClient({
  accessKeyId: env.S3_ACCESS_KEY_ID,
  secretAccessKey: env.S3_SECRET_ACCESS_KEY,
  service: 's3',
  region: 'auto',
});
const isStored = async (key) => (await s3.fetch(`${env.S3_BUCKET_URL}/${key}`, { method: 'HEAD' })).ok;
const keyOf = ({ url }) => new URL(url).pathname.replace(/.*\/(?=uploads\/)/, '');
const makeOld = (id) =>
  env.DB.prepare('update uploads set created_at = 0, purge_at = purge_at * 0 where id = ?').bind(id).run();

let user;
beforeEach(async () => {
  user = await signUp();
});
afterEach(() => vi.useRealTimers());

const announce = (details, options) =>
  files(
    user,
    'POST initiate',
    { fileName: 'a.txt', fileType: 'text/plain', fileSize: 5, ...details },
    options,
  );
const download = async (who, id) => fetch((await files(who, `GET ${id}/download`)).body.url);

test('10 MiB go up and come back identical', async () => {
  const bytes = new Uint8Array(TEN_MIB).map((_, index) => PNG[index] ?? Math.imul(index, 2654435761) >>> 24);
  const done = await upload(user, bytes, {
    fileName: 'big.png',
    fileType: 'image/png',
    sha256: digestOf(bytes),
  });
  expect(done).toMatchObject({ status: 'uploaded', key: `uploads/${user.id}/${done.uploadId}.png` });
  expect((await files(user, `PUT complete/${done.uploadId}`)).body).toEqual(done);
  expect(digestOf(new Uint8Array(await (await download(user, done.uploadId)).arrayBuffer()))).toBe(
    digestOf(bytes),
  );
  expect(await announce({ fileSize: TEN_MIB + 1 })).toMatchObject({
    status: 413,
    body: { limit: 'uploadBytes' },
  });
});

test('the URL binds the length, the type, the checksum, 300 seconds and a single use', async () => {
  const { url, headers, expiresAt } = (await announce({ sha256: digestOf('hello') })).body;
  const statusOf = async (body, changed = {}, to = url) =>
    (await fetch(to, { method: 'PUT', body, headers: { ...headers, ...changed } })).status;
  expect(new URL(url).searchParams.get('X-Amz-Expires')).toBe('300');
  expect(Date.parse(expiresAt) - Date.now()).toBeLessThanOrEqual(300_000);
  expect(await statusOf('hello!')).toBe(403);
  expect(await statusOf('hello', { 'Content-Type': 'text/html' })).toBe(403);
  expect(await statusOf('hello', { 'Content-Disposition': 'inline' })).toBe(403);
  expect(await statusOf('jello')).toBe(400);
  expect(await statusOf('hello')).toBe(200);
  expect(await statusOf('hello')).toBe(412);

  vi.setSystemTime(Date.now() - 301_000);
  const late = (await announce()).body;
  vi.useRealTimers();
  expect((await fetch(late.url, { method: 'PUT', body: 'hello', headers: late.headers })).status).toBe(403);
});

test.each([
  ['schema.graphql', '', 'application/graphql', 'graphql'],
  ['SCHEMA.GQL', 'application/octet-stream', 'application/graphql', 'gql'],
  ['a.tar.gz', 'application/x-gzip', 'application/x-gzip', 'gz'],
  ['a.csv', 'application/vnd.ms-excel', 'text/csv', 'csv'],
  ['page.html', 'text/plain', 'text/plain', 'txt'],
])('%s as %j is sent as %s', async (fileName, fileType, sent, extension) => {
  const ticket = (await announce({ fileName, fileType })).body;
  expect([ticket.headers['Content-Type'], keyOf(ticket).split('.').at(-1)]).toEqual([sent, extension]);
});

test.each([
  [{ fileName: 'a.html', fileType: 'text/html' }, 'fileType'],
  [{ fileName: 'a.svg', fileType: 'image/svg+xml' }, 'fileType'],
  [{ fileName: 'a.exe', fileType: '' }, 'fileType'],
  [{ fileType: 'text/plain\r\nX: y' }, 'fileType'],
  [{ fileSize: 0 }, 'fileSize'],
  [{ fileSize: 1.5 }, 'fileSize'],
  [{ sha256: 'abc' }, 'sha256'],
])('%j is refused', async (details, field) => {
  expect(await announce(details)).toMatchObject({ status: 400, body: { details: [{ field }] } });
});

test.each([
  ['C:\\docs\\..\\Über "uns".txt', 'Über _uns_.txt', 'Uber _uns_.txt'],
  ['設計\r\nSet-Cookie: a.txt', '設計Set-Cookie_ a.txt', '__Set-Cookie_ a.txt'],
  ["\u202Etxt.مرحبا's", "txt.مرحبا's", 'txt.______s'],
])('the name %j comes back safely', async (fileName, kept, ascii) => {
  const { uploadId, fileName: stored } = await upload(user, 'hello', { fileName, fileType: 'text/plain' });
  const [, plain, encoded] = /^attachment; filename="(.*)"; filename\*=UTF-8''([\w%.~!-]+)$/.exec(
    (await download(user, uploadId)).headers.get('Content-Disposition'),
  );
  expect([stored, decodeURIComponent(encoded), plain]).toEqual([kept, kept, ascii]);
});

test('a file that is not what was announced is removed, and the answer says why each time', async () => {
  const ticket = await put(user, '<script>alert(1)</script>', { fileName: 'a.png', fileType: 'image/png' });
  for (let times = 0; times < 2; times++)
    expect(await files(user, `PUT complete/${ticket.uploadId}`)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining('not those of a PNG image') },
    });
  expect(await isStored(keyOf(ticket))).toBe(false);
  expect((await files(user, `PUT complete/${(await put(user, PNG)).uploadId}`)).body.message).toContain(
    'not those of text',
  );
});

test('it is not completed before it has arrived, nor with another size', async () => {
  const ticket = (await announce()).body;
  expect((await files(user, `PUT complete/${ticket.uploadId}`)).status).toBe(409);
  expect((await files(user, `GET ${ticket.uploadId}/download`)).status).toBe(409);
  // As a store would have it that did not enforce the signed length.
  await s3.fetch(`${env.S3_BUCKET_URL}/${keyOf(ticket)}`, { method: 'PUT', body: 'hello!' });
  expect((await files(user, `PUT complete/${ticket.uploadId}`)).body.message).toContain(
    'has 6 bytes, and 5 were announced',
  );
});

test('another user can neither complete, read nor delete it', async () => {
  const other = await signUp();
  const { uploadId } = await put(user, 'hello');
  const lines = [
    `PUT complete/${uploadId}`,
    `GET ${uploadId}`,
    `GET ${uploadId}/download`,
    `DELETE ${uploadId}`,
  ];
  for (const isCompleted of [false, true]) {
    if (isCompleted) await files(user, lines[0]);
    for (const line of lines)
      expect([line, (await files(other, line)).status, (await files({}, line)).status]).toEqual([
        line,
        404,
        401,
      ]);
  }
  expect((await files(other, 'GET ')).body.uploads).toEqual([]);
});

test('a project’s files are read by its members and changed by its editors', async () => {
  const [viewer, editor] = [await signUp(), await signUp()];
  const projectId = await createProject(user);
  await addMember(user, projectId, viewer, 'VIEWER');
  await addMember(user, projectId, editor, 'EDITOR');
  const ids = [];
  for (const fileName of ['1.txt', '2.txt', '3.txt'])
    ids.push((await upload(editor, fileName, { fileName, projectId })).uploadId);
  const pending = await put(editor, 'soon', { projectId });

  const first = (await files(viewer, `GET ?projectId=${projectId}&first=2`)).body;
  const second = (await files(viewer, `GET ?projectId=${projectId}&after=${first.nextCursor}`)).body;
  expect([...first.uploads, ...second.uploads].map(({ uploadId }) => uploadId).sort()).toEqual(
    ids.toSorted(),
  );
  expect(await (await download(viewer, ids[0])).text()).toBe('1.txt');
  expect((await files(viewer, `DELETE ${ids[0]}`)).status).toBe(403);
  expect((await files(viewer, 'POST initiate', { fileName: 'a.txt', fileSize: 1, projectId })).status).toBe(
    403,
  );
  expect((await files(user, `PUT complete/${pending.uploadId}`)).status).toBe(404);

  await user.run(...mutation('removeProjectMember', { projectId, userId: editor.id }));
  expect((await files(editor, `GET ${ids[0]}/download`)).status).toBe(404);
  expect((await files(user, `DELETE ${ids[0]}`)).status).toBe(200);
  expect((await files(viewer, `GET ${ids[0]}`)).status).toBe(404);
});

test('parallel uploads cannot pass the quota together, and a deletion frees it', async () => {
  const options = { bindings: { UPLOAD_QUOTA_MIB: '1' } };
  const replies = await Promise.all([1, 2, 3].map(() => announce({ fileSize: 400_000 }, options)));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 413]);
  await files(user, `DELETE ${replies.find(({ status }) => status === 200).body.uploadId}`);
  expect((await announce({ fileSize: 400_000 }, options)).status).toBe(200);
});

test('the cron trigger removes what was abandoned, sent again after its deletion, or left by a deleted owner', async () => {
  const [projectId, leaver] = [await createProject(user), await signUp()];
  const [kept, fresh, abandoned, revived] = [
    await upload(user, 'kept'),
    await put(user, 'fresh'),
    await put(user, 'abandoned'),
    await put(user, 'again'),
  ];
  await files(user, `DELETE ${revived.uploadId}`);
  await fetch(revived.url, { method: 'PUT', headers: revived.headers, body: 'again' });
  const orphans = [await upload(user, 'a', { projectId }), await upload(leaver, 'b')];
  await user.run(...mutation('deleteProject', { projectId }, ''));
  await leaver.call('DELETE me', { password: PASSWORD });
  for (const { uploadId } of [kept, abandoned, revived, ...orphans]) await makeOld(uploadId);

  await runCron();
  const keys = [kept.key, keyOf(fresh), keyOf(abandoned), keyOf(revived), ...orphans.map(({ key }) => key)];
  expect(await Promise.all(keys.map(isStored))).toEqual([true, true, false, false, false, false]);
});

test('an avatar is an image of one’s own, and replaces the last', async () => {
  const setting = (uploadId) => mutation('setAvatar', { uploadId }, '{ avatarUrl }');
  const [first, second] = [
    await upload(user, PNG, { fileName: '1.png' }),
    await upload(user, PNG, { fileName: '2.png' }),
  ];
  await user.run(...setting(first.uploadId));
  const { avatarUrl } = await user.run(...setting(second.uploadId));
  expect(new Uint8Array(await (await fetch(avatarUrl)).arrayBuffer())).toEqual(PNG);
  expect(await isStored(first.key)).toBe(false);
  expect((await user.fail(...setting((await upload(user, 'text')).uploadId))).message).toContain(
    'must be an image',
  );
  expect((await (await signUp()).fail(...setting(second.uploadId))).code).toBe('NOT_FOUND');
  expect(await user.run(...setting(null))).toEqual({ avatarUrl: null });
});

test('without a bucket, it says what to set', async () => {
  const bindings = { S3_BUCKET_URL: '', S3_ACCESS_KEY_ID: '', S3_SECRET_ACCESS_KEY: '' };
  expect(await announce({}, { bindings })).toMatchObject({
    status: 503,
    body: { message: expect.stringContaining('S3_BUCKET_URL') },
  });
});

describe('with a scanner', () => {
  const SECRET = `whsec_${btoa('a scanner secret for the tests')}`;
  const verdict = (json) => ({ status: 200, body: JSON.stringify(json) });
  const statusOf = async (id) => (await files(user, `GET ${id}`)).body.status;

  async function scanned(...replies) {
    const scanner = await newReceiver(env.TEST_SERVICES, ...replies);
    const site = localSite({ SCANNER_URL: scanner.url, SCANNER_SECRET: SECRET });
    const held = await upload(
      user,
      'hello',
      {},
      { bindings: { ...site.options.bindings, SCHEMALOOM_MODE: '' } },
    );
    return { ...held, scanner, site };
  }

  test('a file is held back until the scanner, which can read it, says clean', async () => {
    const { uploadId, status, scanner, site } = await scanned({ status: 503 }, verdict({ verdict: 'clean' }));
    await site.drain();
    expect([status, (await files(user, `GET ${uploadId}/download`)).status]).toEqual(['scanning', 409]);
    await site.wait();
    expect(await statusOf(uploadId)).toBe('uploaded');
    const [{ body, headers }] = await scanner.got();
    expect(await (await fetch(new Webhook(SECRET).verify(body, headers).data.url)).text()).toBe('hello');
  });

  test('a verdict that comes later must be signed, and an infected file is removed', async () => {
    const { uploadId, key, site } = await scanned({ status: 202 });
    await site.drain();
    const report = async (secret, found) => {
      const [body, now] = [JSON.stringify({ uploadId, ...found }), new Date()];
      const headers = {
        'webhook-id': 'a',
        'webhook-timestamp': String(Math.floor(now / 1000)),
        'webhook-signature': new Webhook(secret).sign('a', now, body),
      };
      return (await send('/api/upload/verdict', { method: 'POST', body, headers, ...site.options })).status;
    };
    expect(await report(`whsec_${btoa('a guess')}`, { verdict: 'clean' })).toBe(401);
    await report(SECRET, { verdict: 'clean' });
    expect(await statusOf(uploadId)).toBe('uploaded');
    expect(await report(SECRET, { verdict: 'infected', reason: 'Test-Signature' })).toBe(200);
    await report(SECRET, { verdict: 'clean' });
    expect((await files(user, `GET ${uploadId}/download`)).body.message).toContain(
      'infected (Test-Signature)',
    );
    expect(await isStored(key)).toBe(false);
  });

  test('a file with no verdict in a day is rejected', async () => {
    const { uploadId, site } = await scanned();
    while (await site.wait());
    expect(await statusOf(uploadId)).toBe('rejected');
  });
});
