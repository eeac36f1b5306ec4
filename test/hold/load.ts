// Concurrent clients on a mixed workload. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Hono } from 'hono';
import { median, percentile } from '../bench/measure.ts';
import { figure, row, table } from '../bench/report.ts';
import { addMember, createSchema, mutation, publish, save, schemaQuery } from '../support/operations.ts';
import { diceFrom } from '../support/random/dice.ts';
import { startServer } from '../support/server.ts';
import { newReceiver, receivers } from '../support/stand-ins/receivers.ts';
import { serve } from '../support/stand-ins/serve.ts';
import { comesTrue, runScript, sizesFrom, times, timesAtOnce } from './support/script.ts';
import { HIGH_RATE_LIMITS, loggedErrors, markedSdl, newUser } from './support/site.ts';
import { joinDraft, subscribe } from './support/sockets.ts';

const { clients, seconds, seed } = sizesFrom({ clients: 50, seconds: 60, seed: 1 });
const TEAM_SIZE = 5;

/** Throws at any status but 200, and at any GraphQL error but the `tolerated`, which come with status 200. */
async function request({ url, user }, path, body, tolerated) {
  const response = await fetch(new URL(path, url), {
    method: body ? 'POST' : 'GET',
    headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${user.token}` },
    body: body && JSON.stringify(body),
  });
  const text = await response.text();
  assert.equal(response.status, 200, `${path} answered ${response.status}: ${text}`);
  const answer = JSON.parse(text);
  assert(!answer.errors?.some(({ extensions }) => extensions?.code !== tolerated), text);
  return answer;
}

const graphql = (client, [query, variables], tolerated) =>
  request(client, '/graphql', { query, variables }, tolerated);

/** Each kind of work, with how often it is chosen. Teammates race to write, so a write may lose with CONFLICT. */
const WORK = {
  'List projects': [
    20,
    (client) => graphql(client, ['{ projects { nodes { name schemas { nodes { name } } } } }']),
  ],
  'Read a schema': [25, (client) => graphql(client, schemaQuery(client.team.schemaId, '{ latest { sdl } }'))],
  'List versions': [
    10,
    (client) =>
      graphql(
        client,
        schemaQuery(client.team.schemaId, '{ versions { nodes { number createdBy { id } } } }'),
      ),
  ],
  'Read the account': [8, (client) => request(client, '/api/v1/auth/me')],
  'Edit the draft': [12, ({ draft }, mark) => draft.addLine(`# ${mark}`)],
  'Query the sandbox': [
    8,
    (client) => request(client, client.team.sandbox, { query: '{ products { name maker { name } } }' }),
  ],
  Save: [
    12,
    async (client, mark) => {
      const { team } = client;
      const { data } = await graphql(client, save(team.schemaId, team.latest, markedSdl(mark)), 'CONFLICT');
      if (!data) return;
      team.saved.push(data.saveSchema.number);
      team.latest = Math.max(team.latest, data.saveSchema.number);
    },
  ],
  Publish: [4, (client) => graphql(client, publish(client.team.schemaId, client.team.latest), 'CONFLICT')],
  'Sign in': [
    1,
    // As someone else, since a sixth session would end the one that this client works in.
    (client) => request(client, '/api/v1/auth/login', client.team.visitor.credentials),
  ],
};
const CHOICES = Object.entries(WORK).flatMap(([name, [weight]]) => times(weight, () => name));

/** Editors of one schema, which has a webhook. Each follows it and has its draft open. */
async function newTeam(server, servicesUrl, size) {
  const [visitor, ...users] = await timesAtOnce(size + 1, 2, () => newUser(server));
  const [owner, ...editors] = users;
  const { projectId, schemaId } = await createSchema(owner, { sdl: markedSdl(0) });
  for (const editor of editors) await addMember(owner, projectId, editor, 'EDITOR');
  const receiver = await newReceiver(servicesUrl);
  await owner.run(...mutation('createWebhook', { projectId, url: receiver.url, events: ['schema.saved'] }));
  await owner.run(...mutation('setSandboxPublic', { schemaId, isPublic: true }));
  const { sandbox } = await owner.run(...schemaQuery(schemaId, '{ sandbox { url } }'));
  const team = { schemaId, visitor, receiver, sandbox: sandbox.url, latest: 1, saved: [] };

  const query = `subscription { schemaChanged(schemaId: "${schemaId}") { kind version { number } } }`;
  return timesAtOnce(size, size, async (index) => {
    const user = users[index];
    const heard = [];
    (await subscribe(server.url, user, query)).on('message', (data) => {
      const { kind, version } = JSON.parse(data).payload.data.schemaChanged;
      if (kind === 'SAVED') heard.push(version.number);
    });
    return { url: server.url, user, team, heard, draft: await joinDraft(server.url, user, schemaId) };
  });
}

async function checkSaves({ team, heard }) {
  const saved = team.saved.toSorted((a, b) => a - b);
  const withoutGaps = times(team.latest - 1, (index) => index + 2);
  assert.deepEqual(saved, withoutGaps, 'The acknowledged saves have a gap or a twin.');
  await comesTrue(90, () => heard.length >= saved.length);
  assert.deepEqual(heard, saved, 'A subscriber did not hear each save once and in order.');
  const isAllReceived = async () => {
    const received = new Set((await team.receiver.got()).map(({ body }) => JSON.parse(body).data.version));
    return saved.every((number) => received.has(number));
  };
  assert(await comesTrue(180, isAllReceived), 'A webhook did not get every save.');
}

await runScript(async ({ folder, atEnd }) => {
  const services = await serve(new Hono().route('/receivers', receivers()));
  atEnd(services.stop);
  const server = await startServer(join(folder, 'ours'), HIGH_RATE_LIMITS);
  atEnd(server.stop);
  const teams = await timesAtOnce(Math.ceil(clients / TEAM_SIZE), 2, (index) =>
    newTeam(server, services.url, Math.min(TEAM_SIZE, clients - index * TEAM_SIZE)),
  );

  const done = [];
  const faults = [];
  const end = Date.now() + seconds * 1000;
  await Promise.all(
    teams.flat().map(async (client, index) => {
      const dice = diceFrom(seed * 7919 + index * 104_729);
      for (let turn = 0; Date.now() < end; turn++) {
        const name = dice.pick(CHOICES);
        const start = performance.now();
        await WORK[name]
          [1](client, `${index}.${turn}`)
          .catch((error) => faults.push(`${name}: ${error.message} ${error.cause ?? ''}`));
        done.push({ name, ms: performance.now() - start });
      }
    }),
  );

  console.log(
    `\n${clients} clients did ${done.length} operations in ${seconds} s, of which ${faults.length} failed (seed ${seed}).`,
  );
  table('Work', 'Count', 'Median', '95th percentile');
  for (const name of Object.keys(WORK)) {
    const ms = done.filter((each) => each.name === name).map((each) => each.ms);
    if (ms.length > 0) row(name, ms.length, `${figure(median(ms))} ms`, `${figure(percentile(ms, 95))} ms`);
  }
  assert.deepEqual([...new Set(faults)], []);
  for (const client of teams.flat()) await checkSaves(client);
  assert.deepEqual(loggedErrors(server), []);
  const saves = teams.flatMap(([{ team }]) => team.saved).length;
  console.log(`\nEach of the ${saves} accepted saves reached its subscribers and its webhook.`);
});
