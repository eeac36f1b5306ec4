// What an authenticated read costs beside a bare Yoga resolver. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { race } from '../bench/measure.ts';
import { startPeer } from '../bench/peer.ts';
import { compareCost, table } from '../bench/report.ts';
import { createProject, projectQuery } from '../support/operations.ts';
import { runAt, startServer } from '../support/server.ts';
import { runScript, sizesFrom, timesAtOnce } from './support/script.ts';
import { HIGH_RATE_LIMITS, newUser } from './support/site.ts';

const { reads, clients, bursts } = sizesFrom({ reads: 1000, clients: 50, bursts: 9 });
const GOAL = 2;
const READS_PER_CLIENT = 5;
/** Lets the work that follows a response end, so that it does not fall on the other side's time. */
const PAUSE_MS = 5;

await runScript(async ({ folder, atEnd }) => {
  const server = await startServer(join(folder, 'ours'), HIGH_RATE_LIMITS);
  atEnd(server.stop);
  const peer = await startPeer(folder, join(import.meta.dirname, 'peers/yoga.ts'), {
    d1Databases: { DB: 'peer' },
  });
  atEnd(() => peer.dispose());
  const { origin } = await peer.ready;

  const user = await newUser(server);
  const details = { name: 'Shop', description: 'What the storefront reads' };
  const id = await createProject(user, details);
  const database = await peer.getD1Database('DB');
  await database.exec('create table projects (id text primary key, name text, description text)');
  await database
    .prepare('insert into projects values (?, ?, ?)')
    .bind(id, details.name, details.description)
    .run();

  // Both get the same bytes, the token included, and must give the same answer.
  const readers = [server.url, origin].map((url) => async () => {
    const project = await runAt(url, user, ...projectQuery(id, '{ id name description }'));
    assert.deepEqual(project, { id, ...details });
  });
  const inTurns = (rounds, work) =>
    race(rounds, ...readers.map((read) => () => sleep(PAUSE_MS, () => work(read))));

  table('An authenticated read', 'Ours', 'Bare Yoga', 'Ratio', 'Goal');
  compareCost('One at a time', await inTurns(reads, (read) => read()), GOAL);
  const burst = clients * READS_PER_CLIENT;
  compareCost(
    `${burst} reads by ${clients} clients`,
    await inTurns(bursts, (read) => timesAtOnce(burst, clients, read)),
    GOAL,
  );
});
