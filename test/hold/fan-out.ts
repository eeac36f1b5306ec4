// Many subscribers to one schema, beside a bare broadcast. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, percentile, timeInTurns } from '../bench/measure.ts';
import { startPeer } from '../bench/peer.ts';
import { compareCost, table } from '../bench/report.ts';
import { addMember, createSchema, save } from '../support/operations.ts';
import { post, startServer } from '../support/server.ts';
import { runScript, sizesFrom, times, timesAtOnce } from './support/script.ts';
import { HIGH_RATE_LIMITS, loggedErrors, markedSdl, newUser } from './support/site.ts';
import { openSocket, subscribe } from './support/sockets.ts';

const { subscribers, users, events } = sizesFrom({ subscribers: 1000, users: 50, events: 20 });
const GOAL = 3;
/** Lets the work that follows a delivery end, so that it does not fall on the other side's time. */
const PAUSE_MS = 200;
const PATIENCE_MS = 60_000;

/** Keeps what each socket hears, unparsed, so that the client's own work is little of the time. */
function audienceOf(sockets) {
  const heard = sockets.map(() => []);
  let waiting;
  for (const [index, socket] of sockets.entries()) {
    socket.on('message', (data) => {
      heard[index].push(data);
      if (waiting && --waiting.left === 0) waiting.resolve();
    });
  }
  /** Returns when `cause` has, and there has been a message for each socket. */
  async function hear(cause) {
    waiting = { left: sockets.length, ...Promise.withResolvers() };
    const giveUp = () => waiting.reject(new Error(`${waiting.left} subscribers did not get an event.`));
    const timer = setTimeout(giveUp, PATIENCE_MS);
    await Promise.all([cause(), waiting.promise]);
    clearTimeout(timer);
  }
  return { heard, hear };
}

await runScript(async ({ folder, atEnd }) => {
  const server = await startServer(join(folder, 'ours'), HIGH_RATE_LIMITS);
  atEnd(server.stop);
  const peer = await startPeer(folder, join(import.meta.dirname, 'peers/broadcast.ts'), {
    durableObjects: { ROOMS: { className: 'Room', useSQLite: true } },
  });
  atEnd(() => peer.dispose());
  const { origin } = await peer.ready;

  const team = await timesAtOnce(users, 4, () => newUser(server));
  const [owner, ...viewers] = team;
  const { projectId, schemaId } = await createSchema(owner, { sdl: markedSdl(1) });
  for (const viewer of viewers) await addMember(owner, projectId, viewer, 'VIEWER');
  const query = `subscription { schemaChanged(schemaId: "${schemaId}") { id kind version { number } } }`;
  const ours = audienceOf(
    await timesAtOnce(subscribers, 20, (index) => subscribe(server.url, team[index % users], query)),
  );
  const theirs = audienceOf(await timesAtOnce(subscribers, 20, () => openSocket(origin)));

  let latest = 1;
  const delays = await timeInTurns(
    events,
    async () => {
      await sleep(PAUSE_MS);
      return () => ours.hear(() => owner.run(...save(schemaId, latest++, markedSdl(latest))));
    },
    async () => {
      await sleep(PAUSE_MS);
      const sameMessage = JSON.parse(ours.heard[0].at(-1));
      return () => theirs.hear(() => post(origin, sameMessage));
    },
  );

  await sleep(PAUSE_MS);
  const saved = times(latest - 1, (index) => index + 2);
  for (const messages of [...ours.heard, ...theirs.heard]) {
    const numbers = messages.map((data) => JSON.parse(data).payload?.data?.schemaChanged.version.number);
    assert.deepEqual(numbers, saved);
  }
  assert.deepEqual(loggedErrors(server), []);

  console.log(
    `\n${subscribers} subscribers over ${users} users each got ${saved.length} events once and in order. The last ${events} are timed.`,
  );
  table('From the request to the last subscriber', 'Ours', 'Bare broadcast', 'Ratio', 'Goal');
  compareCost('Median', delays.map(median), GOAL);
  compareCost(
    '95th percentile',
    delays.map((each) => percentile(each, 95)),
    GOAL,
  );
});
