import { evictAllDurableObjects, runInDurableObject } from 'cloudflare:test';
import { env } from 'cloudflare:workers';
import { beforeAll, describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { fingerprintOf, textOf } from '../../../src/drafting/document.ts';
import { DraftClose, MAX_DRAFT_LENGTH } from '../../../src/drafting/protocol.ts';
import { countRows } from '../../support/bindings.ts';
import { join, knock } from '../../support/drafts.ts';
import { createSchema, mutation, SDL, SDL_WITHOUT_PRICE, save } from '../../support/operations.ts';
import { runCron, send, signUp } from '../../support/worker.ts';

const STORED = { type: 'stored' };

let owner;
beforeAll(async () => {
  owner = await signUp({ firstName: 'Draft', lastName: 'Owner' });
});

async function openDraft(sdl = SDL) {
  const { schemaId } = await createSchema(owner, { sdl });
  return {
    schemaId,
    client: await join(owner, schemaId),
    rejoin: (options) => join(owner, schemaId, options),
  };
}

const storedRows = (schemaId) =>
  runInDurableObject(
    env.DRAFTS.getByName(schemaId),
    (_, { storage }) => storage.sql.exec('select count(*) as rows from updates').one().rows,
  );

test('a draft starts as the latest version, with plain line endings, however many open it at once', async () => {
  const { schemaId } = await createSchema(owner);
  await owner.run(...save(schemaId, 1, '\uFEFFtype Query {\r\n  a: Int\r\n}\r\n'));
  const clients = await Promise.all([1, 2, 3].map(() => join(owner, schemaId)));
  for (const client of clients) {
    expect([client.text(), client.base()]).toEqual(['type Query {\n  a: Int\n}\n', 2]);
    expect(client.welcome).toMatchObject({ canWrite: true, latestVersion: 2 });
  }
});

test('edits that are made at once reach everyone, and converge', async () => {
  const { client, rejoin } = await openDraft();
  const other = await rejoin();
  expect(await Promise.all([client.type('# one\n'), other.type('\n# two', SDL.length)])).toEqual([
    STORED,
    STORED,
  ]);
  await Promise.all([client.next('update'), other.next('update')]);
  expect([client.text(), other.text(), (await rejoin()).text()]).toEqual(
    Array(3).fill(`# one\n${SDL}\n# two`),
  );
});

test('what was confirmed survives eviction, and so do the sockets', async () => {
  const { client, rejoin } = await openDraft();
  const watcher = await rejoin();
  await client.type('# before\n');
  await evictAllDurableObjects();
  expect(await client.type('# after\n')).toEqual(STORED);
  await watcher.next('update');
  await watcher.next('update');
  expect([watcher.text(), (await rejoin()).text()]).toEqual(Array(2).fill(`# after\n# before\n${SDL}`));
});

test('a client that was away gets only what it lacks, and can tell that the room lacks its deletion', async () => {
  const { client, rejoin } = await openDraft(`${'# padding\n'.repeat(500)}${SDL}`);
  client.close();
  textOf(client.doc).delete(0, 10);
  await (await rejoin()).type('\n# new', 5000 + SDL.length);

  const { welcome } = await rejoin({ doc: client.doc, documentId: client.welcome.documentId });
  expect(welcome.update.length).toBeLessThan(100);
  expect(client.text()).toBe(`${'# padding\n'.repeat(499)}${SDL}\n# new`);
  expect(Y.equalSnapshots(Y.decodeSnapshot(welcome.snapshot), Y.snapshot(client.doc))).toBe(false);
});

test("a client with another document is turned away, so that its text is not added to the room's", async () => {
  const { rejoin } = await openDraft();
  expect((await rejoin({ documentId: crypto.randomUUID() })).welcome.code).toBe(DraftClose.OtherDocument);
});

test('a long history is folded, and a text larger than a row is stored whole', async () => {
  const { schemaId, client, rejoin } = await openDraft();
  await client.type(`# ${'é'.repeat(1_200_000)}\n`);
  const before = Y.encodeStateVector(client.doc);
  textOf(client.doc).insert(2, 'x');
  const update = Y.encodeStateAsUpdate(client.doc, before);
  for (let count = 0; count < 510; count++) client.send({ type: 'update', update });
  for (let count = 0; count < 510; count++) await client.next('stored');

  expect(await storedRows(schemaId)).toBeLessThan(20);
  await evictAllDurableObjects();
  expect(fingerprintOf((await rejoin()).text())).toBe(fingerprintOf(client.text()));
});

test('an edit past the limit is refused with the reason, and leaves no trace', async () => {
  const { client, rejoin } = await openDraft();
  await client.type('# kept\n');
  expect(await client.type('x'.repeat(MAX_DRAFT_LENGTH))).toEqual({
    code: DraftClose.TooLarge,
    reason: expect.stringContaining('4 MiB'),
  });
  expect((await rejoin()).text()).toBe(`# kept\n${SDL}`);
});

test.each([
  ['text', (client) => client.sendRaw('hello')],
  ['bytes', (client) => client.sendRaw(new Uint8Array([1, 2, 3]))],
  ['an unknown type', (client) => client.send({ type: 'shout' })],
  ['a broken update', (client) => client.send({ type: 'update', update: new Uint8Array([9, 9, 9, 200]) })],
  [
    'a second join',
    (client) =>
      client.send({ type: 'join', token: owner.token, stateVector: new Uint8Array([0]), documentId: null }),
  ],
  [
    'a cursor that is none',
    (client) => client.send({ type: 'presence', cursor: { anchor: {}, head: 1 }, selected: null }),
  ],
])('%s closes that socket, and disturbs nobody else', async (_, misbehave) => {
  const { client, rejoin } = await openDraft();
  const other = await rejoin();
  misbehave(client);
  expect((await client.closed).code).toBe(DraftClose.BadMessage);
  expect(await other.type('# fine\n')).toEqual(STORED);
  expect((await rejoin()).text()).toBe(`# fine\n${SDL}`);
});

test('nothing is taken before a join, and the route wants a socket', async () => {
  const { schemaId } = await openDraft();
  const client = await knock(schemaId);
  expect((await client.type('x')).code).toBe(DraftClose.BadMessage);
  expect(await (await send(`/api/v1/drafts/${schemaId}`)).json()).toMatchObject({
    code: 'VALIDATION_FAILED',
  });
});

test("others see a cursor under the account's name, until its socket goes", async () => {
  const { client, rejoin } = await openDraft();
  const other = await rejoin();
  const cursor = { anchor: { client: 1, clock: 2 }, head: null };
  other.send({ type: 'presence', cursor, selected: 'Query.name', name: 'Someone Else' });
  const { peers } = await client.next('peers', (message) => message.peers[0]?.cursor);
  expect(peers).toEqual([
    { id: expect.any(String), userId: owner.id, name: 'Draft Owner', cursor, selected: 'Query.name' },
  ]);

  await client.next('peers', (message) => message.peers.length === 0);
  other.close();
  expect(await client.next('peers', (message) => message.peers.length === 0)).toEqual({
    type: 'peers',
    peers: [],
  });
});

describe('when a version is saved elsewhere', () => {
  async function saveBehind(change, sdl) {
    const opened = await openDraft();
    await change(opened.client);
    await owner.run(...save(opened.schemaId, 1, sdl));
    opened.client.send({ type: 'refresh' });
    expect(await opened.client.next('standing')).toMatchObject({ latestVersion: 2 });
    return opened;
  }

  test('a draft with no changes moves on to it', async () => {
    const { client } = await saveBehind(() => undefined, SDL_WITHOUT_PRICE);
    await client.next('update');
    expect([client.text(), client.base()]).toEqual([SDL_WITHOUT_PRICE, 2]);
  });

  test('a draft with the same changes counts as saved', async () => {
    const { client } = await saveBehind((client) => client.type('# same\n'), `# same\r\n${SDL}`);
    await client.next('update');
    expect([client.text(), client.base()]).toEqual([`# same\n${SDL}`, 2]);
  });

  test('a draft with other changes is left alone', async () => {
    const { rejoin } = await saveBehind((client) => client.type('# mine\n'), SDL_WITHOUT_PRICE);
    const later = await rejoin();
    expect([later.text(), later.base(), later.welcome.latestVersion]).toEqual([`# mine\n${SDL}`, 1, 2]);
  });

  test('of two who merge it at once, only one does', async () => {
    const { client, rejoin } = await saveBehind((client) => client.type('# mine\n'), `${SDL}\nscalar Date`);
    const both = [client, await rejoin()];
    const merge = {
      type: 'replace',
      fingerprint: fingerprintOf(client.text()),
      text: `# mine\n${SDL}\nscalar Date`,
      baseVersion: 2,
    };
    for (const each of both) each.send(merge);
    const answers = await Promise.all(both.map((each) => each.next('replaced')));
    expect(answers.filter(({ update }) => update)).toHaveLength(1);
    expect(both.map((each) => [each.text(), each.base()])).toEqual(Array(2).fill([merge.text, 2]));
  });
});

test("cron deletes a deleted schema's draft, and closes its sockets", async () => {
  const { schemaId, client } = await openDraft();
  await client.type('# secret\n');
  await owner.run(...mutation('deleteSchema', { schemaId }, ''));
  await runCron();
  expect((await client.closed).code).toBe(DraftClose.NotFound);
  expect(await countRows('drafts', 'id', schemaId)).toBe(0);
  await expect(storedRows(schemaId)).rejects.toThrow('no such table');
});
