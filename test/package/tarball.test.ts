import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { post, signUpAt, temporaryFolder } from '../support/server.ts';
import { install, MACHINE_NODE } from './installation.ts';

const NPX = ['npx', '--no', 'schemaloom'];
/** npx can find the Node that comes with the package. This cannot. */
const DIRECT = [MACHINE_NODE, 'node_modules/schemaloom/dist/cli/main.js'];

const parent = temporaryFolder();
let project;

const at = (...path) => join(project.folder, ...path);
const packed = (path) => readFileSync(at('node_modules/schemaloom', path), 'utf8');
const expectGone = (url) =>
  expect
    .poll(
      () =>
        fetch(`${url}/health`).then(
          () => 'up',
          ({ cause }) => cause.code,
        ),
      { timeout: 60_000 },
    )
    .toBe('ECONNREFUSED');

beforeAll(() => {
  project = install(parent.path);
  writeFileSync(at('old.graphql'), 'type Query { name: String, price: Int }');
  writeFileSync(at('new.graphql'), 'type Query { name: String }');
});

afterAll(parent.remove);

test('it brings the licences of what it bundles, and neither wrangler nor a path of this machine', () => {
  expect(packed('dist/cli/LICENSES.txt')).toMatch(/^graphql 17.*Permission is hereby granted/ms);
  for (const name of ['hono', 'graphql-yoga', '@phi-ag/argon2'])
    expect(packed('dist/worker/LICENSES.txt')).toContain(`\n${name} `);
  for (const name of ['react', '@fontsource-variable/inter', '@dagrejs/dagre'])
    expect(packed('dist/web/LICENSES.txt')).toContain(`\n${name} `);
  expect(existsSync(at('node_modules/wrangler'))).toBe(false);
  expect(packed('dist/local/recipe.json')).not.toContain(process.cwd());
});

test('serve runs the whole product, stops on a signal, and keeps its data', async () => {
  const { url, stop } = await project.start([...NPX, 'serve', '--port', '0']);
  expect((await fetch(`${url}/health`)).status).toBe(200);

  const page = await (await fetch(url, { headers: { Accept: 'text/html' } })).text();
  const assets = page.match(/\/assets\/[^"]+\.(js|css)/g);
  expect(assets.length).toBeGreaterThan(1);
  for (const path of assets) expect(await (await fetch(url + path)).text()).toBe(packed(`dist/web${path}`));

  const { token, credentials, id } = await signUpAt(url);
  const headers = { Authorization: `Bearer ${token}` };
  const ticket = await post(
    `${url}/api/upload/initiate`,
    { fileName: 'a.txt', fileType: '', fileSize: 5 },
    token,
  );
  expect((await fetch(ticket.url, { method: 'PUT', headers: ticket.headers, body: 'hello' })).status).toBe(
    200,
  );
  const completed = await fetch(`${url}/api/upload/complete/${ticket.uploadId}`, { method: 'PUT', headers });
  expect(await completed.json()).toMatchObject({ status: 'uploaded' });

  const { templates } = await (await fetch(`${url}/api/v1/templates`, { headers })).json();
  expect(templates.map(({ name }) => name)).toContain('blog');

  expect(project.run([...DIRECT, 'serve', '--port', new URL(url).port, '--data', 'other'])).toEqual({
    status: 2,
    output: expect.stringMatching(/^schemaloom: Port \d+ is in use.*--port/),
  });

  await stop('SIGTERM');
  await expectGone(url);
  expect(readdirSync(at('.schemaloom-data')).sort()).toEqual(['.gitignore', 'secrets.json', 'state']);

  for (const signal of ['SIGINT', 'SIGKILL']) {
    const again = await project.start([...DIRECT, 'serve', '--port', '0', '--data', at('.schemaloom-data')]);
    expect((await post(`${again.url}/api/v1/auth/login`, credentials)).user.id).toBe(id);
    await again.stop(signal);
    await expectGone(again.url);
  }
});

test.each([
  [['--port', 'eighty'], /whole number from 0 to 65535/],
  [['--data', 'old.graphql'], /^schemaloom: .*old\.graphql/],
])('serve %s exits 2 and says why', (args, reason) => {
  expect(project.run([...DIRECT, 'serve', ...args])).toEqual({
    status: 2,
    output: expect.stringMatching(reason),
  });
});

test('serve says what to do when no Node is new enough', () => {
  const supplied = at(
    'node_modules',
    readdirSync(at('node_modules')).find((name) => name.endsWith(`${process.platform}-${process.arch}`)),
  );
  renameSync(supplied, `${supplied}-hidden`);
  onTestFinished(() => renameSync(`${supplied}-hidden`, supplied));
  // So that this holds on a machine with a newer Node too.
  const pretend = `--import=data:text/javascript,Object.defineProperty(process,'version',{value:'v20.19.0'})`;
  expect(project.run([MACHINE_NODE, pretend, DIRECT[1], 'serve', '--port', '0'], { PATH: '' })).toEqual({
    status: 2,
    output: expect.stringMatching(/serve needs Node 22\.19 or later.*--include=optional/),
  });
});

test.each([
  ['npx', NPX],
  ["the machine's Node", DIRECT],
])('check finds a breaking change, through %s', (_how, command) => {
  const { status, output } = project.run([
    ...command,
    'check',
    'new.graphql',
    '--against',
    'old.graphql',
    '--json',
  ]);
  expect([status, JSON.parse(output).changes]).toMatchObject([
    1,
    [{ level: 'BREAKING', coordinate: 'Query.price' }],
  ]);
});

test('mock answers a query', async () => {
  const { url, stop } = await project.start([...DIRECT, 'mock', 'old.graphql', '--port', '0']);
  expect(await post(url, { query: '{ price }' })).toEqual({ data: { price: expect.any(Number) } });
  await stop('SIGTERM');
});

test('new makes a project from a built-in template', () => {
  const { status, output } = project.run([...DIRECT, 'new', 'blog', 'my-blog', '--yes'], {
    XDG_CONFIG_HOME: at('config'),
  });
  expect(status, output).toBe(0);
  expect(readFileSync(at('my-blog/schema.graphql'), 'utf8')).toContain('type Post');
});

test('the library imports, with types', () => {
  const source = `
    import { type Change, diagnose, diff } from 'schemaloom';
    import { generate } from 'schemaloom/generate';
    const changes: Change[] = diff('type Query { a: Int, b: Int }', 'type Query { a: Int }');
    const rule: string = diagnose('type Query { "A." a: B }')[0].rule;
    // @ts-expect-error The types are real ones.
    const level: number = changes[0].level;
    console.log(rule, level, generate('fetch', 'type Query { a: Int }').files.length > 0);`;
  writeFileSync(at('use.mts'), source);
  const tsc = [process.execPath, resolve('node_modules/typescript/bin/tsc')];
  expect(project.run([...tsc, '--strict', '--module', 'nodenext', 'use.mts'])).toEqual({
    status: 0,
    output: '',
  });
  expect(project.run([MACHINE_NODE, 'use.mjs'])).toEqual({
    status: 0,
    output: 'known-type-names BREAKING true\n',
  });
});
