// Kills the server in the middle of writes, again and again. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Hono } from 'hono';
import { createSchema, mutation } from '../support/operations.ts';
import { diceFrom } from '../support/random/dice.ts';
import { post, startServer } from '../support/server.ts';
import { newReceiver, receivers } from '../support/stand-ins/receivers.ts';
import { serve } from '../support/stand-ins/serve.ts';
import { Ledger } from './support/ledger.ts';
import { comesTrue, runScript, sizesFrom, timesAtOnce } from './support/script.ts';
import { HIGH_RATE_LIMITS, markedSdl, newUser } from './support/site.ts';

const { kills, schemas, seed } = sizesFrom({ kills: 30, schemas: 3, seed: 1 });
const LONGEST_LIFE_MS = 1500;
/** A job that died holds its lease for 90 s, and then waits for the cron trigger. Its own jobs come after it. */
const DELIVERY_SECONDS = 300;

/** Saves, publishes and edits, all at once, until the kill. Any failure before it is a fault. */
async function writeUntilKilled(server, ledgers, lifeMs) {
  let isKilled = false;
  const keepOn = async (write) => {
    try {
      for (; !isKilled; await sleep(1)) await write();
    } catch (error) {
      if (!isKilled) throw error;
    }
  };
  const writing = Promise.all(
    ledgers.flatMap((ledger) =>
      ['save', 'publish', 'editDraft'].map((write) => keepOn(() => ledger[write]())),
    ),
  );
  await Promise.race([sleep(lifeMs), writing]);
  isKilled = true;
  await server.kill();
  await writing;
  await assert.rejects(fetch(`${server.url}/health`), 'workerd outlived the kill.');
}

/** For each event, the `webhook-id` of each call that told of it. */
async function callsByEvent(receiver) {
  const calls = (await receiver.got()).map(({ headers, body }) => {
    const { type, data } = JSON.parse(body);
    return { event: `${type} ${data.schemaId} ${data.version}`, id: headers['webhook-id'] };
  });
  return Map.groupBy(calls, ({ event }) => event);
}

/** Gives how many events came more than once, which is allowed if they come under one id. */
async function checkDeliveries(receiver, committed) {
  await comesTrue(DELIVERY_SECONDS, async () => (await callsByEvent(receiver)).size >= committed.size);
  const calls = await callsByEvent(receiver);
  const delivered = new Set(calls.keys());
  assert.deepEqual([...committed.difference(delivered)], [], 'Committed events were not delivered.');
  assert.deepEqual([...delivered.difference(committed)], [], 'Events were delivered and not committed.');
  for (const [event, each] of calls)
    assert.equal(new Set(each.map(({ id }) => id)).size, 1, `${event} came under two ids.`);
  return [...calls.values()].filter((each) => each.length > 1).length;
}

await runScript(async ({ folder, atEnd }) => {
  const services = await serve(new Hono().route('/receivers', receivers()));
  atEnd(services.stop);
  const receiver = await newReceiver(services.url);
  // A killed Miniflare leaves its temporary files behind.
  const env = { ...HIGH_RATE_LIMITS, TMPDIR: folder };
  const start = () => startServer(join(folder, 'data'), env, { killable: true });
  const site = await start();
  atEnd(() => site.stop());

  const user = await newUser(site);
  const ledgers = await timesAtOnce(schemas, 1, async () => {
    const { projectId, schemaId } = await createSchema(user, { sdl: markedSdl(0) });
    const events = ['schema.saved', 'schema.published'];
    await user.run(...mutation('createWebhook', { projectId, url: receiver.url, events }));
    return new Ledger(site, user, schemaId);
  });
  const checkAll = () => Promise.all(ledgers.map((ledger) => ledger.checkAndResume()));
  await checkAll();

  const dice = diceFrom(seed);
  for (let kill = 0; kill < kills; kill++) {
    await writeUntilKilled(site, ledgers, dice.below(LONGEST_LIFE_MS));
    Object.assign(site, await start());
    // The run can outlast an access token.
    user.token = (await post(`${site.url}/api/v1/auth/login`, user.credentials)).accessToken;
    await checkAll();
  }

  const total = (count) => ledgers.reduce((sum, ledger) => sum + count(ledger), 0);
  const saves = total((ledger) => ledger.saves.size);
  const publications = total((ledger) => ledger.publications.length);
  const edits = total((ledger) => ledger.draftLines.length);
  assert(saves && publications && edits, 'Some kind of write was never acknowledged, so nothing is shown.');
  console.log(
    `\nAfter ${kills} kills (seed ${seed}), all ${saves} saves, ${publications} publications and ${edits} draft edits that were acknowledged are there, with no gaps.`,
  );

  const restartedAt = Date.now();
  const committed = new Set(ledgers.flatMap((ledger) => ledger.committed));
  const repeated = await checkDeliveries(receiver, committed);
  const seconds = Math.round((Date.now() - restartedAt) / 1000);
  console.log(
    `All ${committed.size} committed events were delivered within ${seconds} s more: ${committed.size - saves - publications} of writes that were never acknowledged, and ${repeated} more than once under one id.`,
  );
});
