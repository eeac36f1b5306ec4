import { env } from 'cloudflare:workers';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { ok } from '../../support/accounts.ts';
import { freshName, publish, registry } from '../../support/registry.ts';
import { QUESTIONS } from '../../support/templates.ts';
import { runCron, signUp } from '../../support/worker.ts';

const read = (path, user = null) => ok(registry(user, `GET ${path}`));

test('the built-in templates are there from the start, also with no bucket', async () => {
  const { templates } = await read('?author=schemaloom');
  expect(templates.map(({ name, stability, builtIn }) => [name, stability, builtIn]).sort()).toEqual(
    ['blog', 'shop', 'tasks'].map((name) => [name, 'stable', true]),
  );
  const bindings = { S3_BUCKET_URL: '', S3_ACCESS_KEY_ID: '', S3_SECRET_ACCESS_KEY: '' };
  expect(Object.keys(unzipSync(await ok(registry(null, 'POST shop/generate', {}, { bindings }))))).toContain(
    'wrangler.toml',
  );
});

describe('a list', () => {
  const word = freshName();
  const namesOf = async (query) =>
    (await read(`?q=${word}${query}`)).templates.map(({ name }) => name.at(-1)).join('');

  beforeAll(async () => {
    const user = await signUp();
    const all = {
      a: { stability: 'deprecated' },
      b: { stability: 'experimental', category: 'mobile', description: 'Ein Café mit 100% Rabatt' },
      c: { stability: 'beta', keywords: ['GraphQL', 'edge'], author: 'Ünal Team' },
      d: { keywords: ['graphql'], features: ['auth', 'live'] },
      e: { features: ['auth'] },
      f: {},
    };
    for (const [letter, parts] of Object.entries(all))
      await publish(user, { name: `${word}-${letter}`, ...parts });
    for (const letter of 'faa') await read(`${word}-${letter}/download`);
  });

  test.each([
    ['', 'fdecba'],
    ['&category=mobile', 'b'],
    ['&stability=stable', 'fde'],
    ['&tags=graphql', 'dc'],
    ['&tags=graphql,EDGE', 'c'],
    ['&tags=graph', ''],
    ['&features=auth&features=live', 'd'],
    ['&author=ünal team', 'c'],
    [' CAFÉ rabatt', 'b'],
    [' café graphql', ''],
    [' %25', 'b'],
  ])('with %j has %s', async (query, expected) => {
    expect(await namesOf(query)).toBe(expected);
  });

  test('comes in pages', async () => {
    const first = await read(`search?q=${word}&first=2`);
    expect([first.total, await namesOf(`&after=${first.nextCursor}`)]).toEqual([6, 'ecba']);
  });

  test.each(['?category=games', '?tag=x', '?after=x', 'blog?version=soon', 'blog/compatibility?node=new'])(
    '%s is refused',
    async (path) => {
      expect((await registry(null, `GET ${path}`)).body.code).toBe('VALIDATION_FAILED');
    },
  );

  test('categories are counted', async () => {
    const { categories } = await read('categories');
    expect(categories.map(({ name }) => name)).toEqual([
      'frontend',
      'backend',
      'fullstack',
      'mobile',
      'desktop',
    ]);
    expect(categories[3].count).toBe((await read('?category=mobile')).total);
  });
});

test("the index's ETag changes with a version, and not with a download", async () => {
  const user = await signUp();
  const name = await publish(user);
  const headers = { 'If-None-Match': (await registry(null, 'GET index')).headers.get('ETag') };
  await read(`${name}/download`);
  expect((await registry(null, 'GET index', undefined, { headers })).status).toBe(304);
  await publish(user, { name, version: '1.0.1' });
  const { templates } = await ok(registry(null, 'GET index', undefined, { headers }));
  expect(templates.find((each) => each.name === name)).toMatchObject({
    latest: '1.0.1',
    versions: [{ version: '1.0.1' }, { version: '1.0.0' }],
  });
});

test('the default is the latest stable version, or else the latest', async () => {
  const user = await signUp();
  const name = await publish(user, { version: '0.9.0' });
  const after = async (parts) => (await read(await publish(user, { name, ...parts }))).version;
  expect([
    await after({ version: '0.10.0' }),
    await after({ version: '1.0.0' }),
    await after({ version: '1.1.0', stability: 'beta' }),
  ]).toEqual(['0.10.0', '1.0.0', '1.0.0']);
  expect((await read(`${name}?version=^1`)).version).toBe('1.1.0');
  expect((await read(`${name}/versions`)).versions.map(({ version }) => version)).toEqual([
    '1.1.0',
    '1.0.0',
    '0.10.0',
    '0.9.0',
  ]);
  expect((await registry(null, `GET ${name}?version=2`)).body).toMatchObject({
    code: 'NOT_FOUND',
    message: expect.stringContaining('1.1.0, 1.0.0'),
  });
});

test('compatibility', async () => {
  const needs = {
    giseVersion: '^1.0.0',
    dependencies: { node: '>=20', npm: '>=9' },
    compatibility: { platforms: ['linux', 'macOS'], deprecated: ['x'] },
  };
  const name = await publish(await signUp(), needs);
  expect(await read(`${name}/compatibility?node=v22.1.0&npm=10&platform=darwin`)).toEqual({
    compatible: true,
    issues: [],
    warnings: ['It deprecates: x.'],
  });
  expect(await read(`${name}/compatibility?format=2.0.0&node=18.20.0&npm=8.1&platform=win32`)).toMatchObject({
    compatible: false,
    issues: [
      /format \^1/,
      /Node >=20, and this is 18.20.0/,
      /npm >=9/,
      /linux, macos, and this is win32/,
    ].map((each) => expect.stringMatching(each)),
  });
});

test('answers give a zip that can be upgraded, and wrong ones are named', async () => {
  const name = await publish(await signUp(), {
    ...QUESTIONS,
    files: { '{{ title }}.ts.liquid': 'class {{ typeName }} {}' },
  });
  const files = unzipSync(
    await ok(registry(null, `POST ${name}/generate`, { answers: { title: 'day-one' } })),
  );
  expect(strFromU8(files['day-one.ts'])).toBe('class DayOne {}');
  expect(JSON.parse(strFromU8(files['.schemaloom/template.json']))).toMatchObject({
    source: { type: 'registry', url: 'https://loom.example.com' },
  });
  expect(
    (await registry(null, `POST ${name}/generate`, { answers: { title: 'No', port: [] } })).body.details,
  ).toEqual([
    { field: 'title', message: 'Use small letters.' },
    { field: 'port', message: 'It must be a number.' },
  ]);
  expect(await read(`${name}/analytics`)).toMatchObject({
    downloads: { total: 1 },
    generations: { succeeded: 1 },
    activeProjects: 1,
  });
});

test('analytics', async () => {
  const user = await signUp();
  const [name, rival] = [await publish(user), await publish(user)];
  const daysPass = (days) =>
    env.DB.batch(
      ['template_days set day = day', 'template_sightings set last_day = last_day'].map((change) =>
        env.DB.prepare(`update ${change} - ? where name = ?`).bind(days, name),
      ),
    );
  for (const [downloads, days] of [
    [1, 30],
    [2, 8],
    [3, 0],
  ]) {
    for (let count = 0; count < downloads; count++) await read(`${name}/download`);
    await daysPass(days);
  }
  const report = (more, as = null) =>
    registry(as, `POST ${name}/generations`, { success: true, durationMs: 100, ...more });
  await ok(report({ project: 'project-1', user: 'someone-1' }));
  await ok(report({ project: 'project-1', user: 'someone-1', kind: 'upgrade' }));
  await ok(report({ project: 'project-2', durationMs: 200 }, user));
  await ok(report({ project: 'project-3', success: false }));
  expect((await report({ answers: { a: 1 } })).status).toBe(400);

  const { downloads, rank, ...rest } = await read(`${name}/analytics`);
  expect(downloads).toMatchObject({ total: 6, month: 5, week: 3 });
  expect([downloads.daily.length, downloads.daily.at(-1), downloads.daily.at(-9).count]).toEqual([
    30,
    { date: new Date().toISOString().slice(0, 10), count: 3 },
    2,
  ]);
  expect(rest).toEqual({
    generations: { total: 3, succeeded: 2, failed: 1, successRate: 2 / 3, averageDurationMs: 150 },
    activeProjects: 2,
    users: { new: 1, returning: 1 },
    trend: { direction: 'up', percent: 50 },
  });
  expect(rank).toBeLessThan((await read(`${rival}/analytics`)).rank);

  await daysPass(366);
  expect(await read(`${name}/analytics`)).toMatchObject({
    activeProjects: 0,
    users: { new: 0, returning: 0 },
    trend: { direction: 'flat' },
  });
  await runCron();
  expect(
    await env.DB.prepare('select count(*) n from template_sightings where name = ?').bind(name).first('n'),
  ).toBe(0);
});

test('each user has one star, one review, and one vote on another’s', async () => {
  const [one, two] = [await signUp({ firstName: 'One' }), await signUp()];
  const name = await publish(one);
  for (const user of [one, one, two]) await ok(registry(user, `PUT ${name}/star`));
  expect(await ok(registry(two, `DELETE ${name}/star`))).toEqual({ starred: false, stars: 1 });

  for (const rating of [0, 6, 4.5, '5'])
    expect((await registry(one, `PUT ${name}/review`, { rating })).status).toBe(400);
  await ok(registry(one, `PUT ${name}/review`, { rating: 1 }));
  const { id } = await ok(registry(one, `PUT ${name}/review`, { rating: 5, text: '<b>Good</b>' }));
  await ok(registry(two, `PUT ${name}/review`, { rating: 2 }));
  expect((await registry(one, `PUT ${name}/reviews/${id}/helpful`)).status).toBe(403);
  for (const user of [two, two])
    expect(await ok(registry(user, `PUT ${name}/reviews/${id}/helpful`))).toMatchObject({
      helpful: 1,
      voted: true,
    });

  expect(await read(name, one)).toMatchObject({
    stars: 1,
    starred: true,
    rating: { average: 3.5, count: 2 },
    publisher: { name: 'One User' },
  });
  const page = await read(`${name}/reviews?first=1`, two);
  expect(page).toMatchObject({
    total: 2,
    reviews: [{ id, text: '<b>Good</b>', author: { name: 'One User' } }],
    own: { rating: 2 },
  });
  expect(await read(`${name}/reviews?after=${page.nextCursor}`)).toMatchObject({
    reviews: [{ rating: 2, author: null }],
    own: null,
  });
  expect((await ok(one.call('GET me/export'))).templates).toMatchObject({
    published: [{ name }],
    starred: [{ name }],
    reviews: [{ id }],
  });

  expect((await registry(two, `DELETE ${name}/reviews/${id}`)).status).toBe(403);
  await ok(registry(one, `DELETE ${name}/reviews/${id}`));
  expect((await read(name)).rating).toEqual({ average: 2, count: 1 });
});
