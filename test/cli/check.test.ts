import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { buildSchema, graphql, introspectionFromSchema } from 'graphql';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { temporaryFolder } from '../support/server.ts';

const OLD = 'type Query {\n  "Café"\n  name: String\n  price: Int\n}\n';
const NEW = OLD.replace('price', 'cost');

const folder = temporaryFolder();
afterAll(folder.remove);

for (const [name, content] of Object.entries({
  'old.graphql': OLD,
  'new.graphql': NEW,
  'windows.graphql': Buffer.from(`\uFEFF${OLD.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'old.json': JSON.stringify({ data: introspectionFromSchema(buildSchema(OLD)) }),
  'invalid.graphql': 'type Query {\n  a: Strin\n}',
  'unparsable.graphql': 'type {',
  'noisy.graphql': OLD.replace('Int', String.raw`Int @deprecated(reason: "\u001b[2J\n::error::x")`),
  'parts/query.graphql': 'type Query { "Café" name: String }',
  'parts/more/price.gql': 'extend type Query { price: Int }',
  'empty/notes.txt': '',
})) {
  mkdirSync(dirname(join(folder.path, name)), { recursive: true });
  writeFileSync(join(folder.path, name), content);
}

function schemaloom(line, stdin = '') {
  return new Promise((done) => {
    const args = [resolve(manifest.bin.schemaloom), ...line.split(' ')];
    const child = execFile(process.execPath, args, { cwd: folder.path }, (_, stdout, stderr) =>
      done({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin.end(stdin);
  });
}

test('a valid schema exits 0', async () => {
  expect(await schemaloom('check old.graphql')).toEqual({
    code: 0,
    stdout: 'The schema is valid.\n',
    stderr: '',
  });
});

test('errors exit 1, each with its place', async () => {
  expect(await schemaloom('check invalid.graphql')).toMatchObject({
    code: 1,
    stdout:
      'invalid.graphql:2:6: error: Unknown type "Strin". Did you mean "String"? (known-type-names)\n\n1 error, 0 warnings.\n',
  });
});

test('breaking changes exit 1', async () => {
  const { code, stdout } = await schemaloom('check new.graphql --against old.graphql');
  expect(code).toBe(1);
  expect(stdout).toMatch(/^BREAKING +Query\.price /m);
  expect(stdout).toMatch(/Changes: 1 breaking, 0 dangerous, 1 safe\.\n$/);
});

test('--json prints only JSON', async () => {
  const changed = await schemaloom('check new.graphql --against old.graphql --json');
  expect(JSON.parse(changed.stdout)).toMatchObject({
    diagnostics: [],
    changes: [{ coordinate: 'Query.price' }, { coordinate: 'Query.cost' }],
  });

  const unparsable = await schemaloom('check unparsable.graphql --against old.graphql --json');
  expect(unparsable.code).toBe(1);
  expect(JSON.parse(unparsable.stdout)).toMatchObject({
    diagnostics: [{ rule: 'syntax', line: 1 }],
    changes: [],
  });
});

test.each([
  'windows.graphql',
  'old.json',
  'parts',
  'parts/**/*.{graphql,gql}',
  'parts/query.graphql parts',
  '-',
])('%s reads as the same schema', async (location) => {
  const { code, stdout } = await schemaloom(
    `check ${location} --against old.graphql`,
    location === '-' ? OLD : '',
  );
  expect({ code, stdout }).toEqual({ code: 0, stdout: 'The schema is valid.\nNo changes.\n' });
});

test("a schema's text cannot write control characters to the terminal", async () => {
  expect((await schemaloom('check noisy.graphql --against old.graphql')).stdout).toContain(
    'deprecated:  [2J ::error::x',
  );
});

test.each([
  ['check missing.graphql', /no file or folder missing\.graphql/],
  ['check *.nothing', /No file matches/],
  ['check empty', /has no \.graphql/],
  ['check old.graphql --against unparsable.graphql', /unparsable\.graphql:1:6/],
  ['check - --against -', /only one/],
  ['check old.graphql --agianst x', /unknown option/],
  ['check', /missing required argument/],
])('%s exits 2 and says why', async (line, cause) => {
  expect(await schemaloom(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

describe('a URL', () => {
  async function serve(answer) {
    const server = createServer(async (request, response) => {
      const [status, body] = await answer(request.method === 'POST' ? await json(request) : null);
      response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    return `http://127.0.0.1:${server.address().port}/api`;
  }
  const execute = async (source) => [200, await graphql({ schema: buildSchema(OLD), source })];

  test.each([
    ['an endpoint', ({ query }) => execute(query)],
    [
      'an old endpoint',
      ({ query }) =>
        query.includes('isRepeatable') ? [400, { errors: [{ message: 'No.' }] }] : execute(query),
    ],
    ['a file', (posted) => (posted ? [405, 'GET only'] : [200, OLD])],
  ])('of %s is read', async (_, answer) => {
    expect((await schemaloom(`check old.graphql --against ${await serve(answer)}`)).stdout).toContain(
      'No changes.',
    );
  });

  test.each([
    [[200, { errors: [{ message: 'Introspection is off' }] }], /Introspection is off/],
    [[502, '<html>'], /status 502/],
  ])('that answers %j exits 2', async (reply, cause) => {
    expect(await schemaloom(`check ${await serve(() => reply)}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(cause),
    });
  });
});
