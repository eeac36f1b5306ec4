// Lists and saves on a full instance, beside one with a tenth as much. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { race } from '../bench/measure.ts';
import { compareCost, table } from '../bench/report.ts';
import { createProject, createSchema, save, schemaQuery } from '../support/operations.ts';
import { post, startServer } from '../support/server.ts';
import { runScript, sizesFrom, times, timesAtOnce } from './support/script.ts';
import { HIGH_RATE_LIMITS, loggedErrors, markedSdl, newUser } from './support/site.ts';

const { projects, versions, rounds } = sizesFrom({ projects: 1000, versions: 10_000, rounds: 101 });
const GOAL = 1.5;
const SAVES_PER_REQUEST = 25;
/** Lets the work that follows a response end, so that it does not fall on the other side's time. */
const PAUSE_MS = 10;
/** The smaller instance has served fewer requests, and would otherwise seem slow for being cold. */
const WARM_UP_ROUNDS = 100;

/** The hardest shape: one user is in every project, and one schema has all the versions but the others' first. */
async function fill(server, projectCount, versionCount) {
  const user = await newUser(server);
  const [{ schemaId }] = await timesAtOnce(projectCount, 4, async (index) =>
    createSchema(user, {
      projectId: await createProject(user, { name: `Shop ${index}` }),
      sdl: markedSdl(1),
    }),
  );
  const latest = versionCount - projectCount + 1;
  for (let base = 1; base < latest; base += SAVES_PER_REQUEST) {
    const saves = times(Math.min(SAVES_PER_REQUEST, latest - base), (index) => {
      const sdl = JSON.stringify(markedSdl(base + index + 1));
      return `v${index}: saveSchema(input: { schemaId: "${schemaId}", baseVersion: ${base + index}, sdl: ${sdl} }) { number }`;
    });
    await user.run(`mutation { ${saves.join('\n')} }`);
  }
  assert.equal((await user.run('{ projects { totalCount } }')).totalCount, projectCount);
  assert.equal((await user.run(...schemaQuery(schemaId, '{ latest { number } }'))).latest.number, latest);
  return { server, user, schemaId, latest };
}

const listed = ({ nodes }) => assert(nodes.length > 0);

const WORK = {
  'List projects, with their total': async ({ user }) =>
    listed(await user.run('{ projects { totalCount nodes { id name } } }')),
  'List projects with their schemas': async ({ user }) =>
    listed(
      await user.run('{ projects { nodes { name myRole schemas { nodes { name latest { number } } } } } }'),
    ),
  'Search projects': async ({ user }) =>
    listed(await user.run('{ projects(search: "shop") { nodes { id name } } }')),
  'List versions, with their total': async ({ user, schemaId }) => {
    const selection =
      '{ versions { totalCount nodes { number createdBy { id } publication { publishedAt } } } }';
    listed((await user.run(...schemaQuery(schemaId, selection))).versions);
  },
  Save: (site) => site.user.run(...save(site.schemaId, site.latest++, markedSdl(site.latest))),
};

await runScript(async ({ folder, atEnd }) => {
  const sites = await Promise.all(
    [1, 10].map(async (share) => {
      const server = await startServer(join(folder, String(share)), HIGH_RATE_LIMITS);
      atEnd(server.stop);
      return fill(server, Math.ceil(projects / share), Math.ceil(versions / share));
    }),
  );
  // Filling can outlast an access token.
  for (const { server, user } of sites) {
    user.token = (await post(`${server.url}/api/v1/auth/login`, user.credentials)).accessToken;
  }

  table('Work', `${versions} versions, ${projects} projects`, 'A tenth', 'Ratio', 'Goal');
  for (const [name, work] of Object.entries(WORK)) {
    await Promise.all(sites.map((site) => timesAtOnce(WARM_UP_ROUNDS, 1, () => work(site))));
    const contenders = sites.map((site) => () => sleep(PAUSE_MS, () => work(site)));
    compareCost(name, await race(rounds, ...contenders), GOAL);
  }
  for (const { server } of sites) assert.deepEqual(loggedErrors(server), []);
});
