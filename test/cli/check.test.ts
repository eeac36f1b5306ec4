import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { stripVTControlCharacters } from 'node:util';
import { buildSchema, graphql, introspectionFromSchema } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const OLD = 'type Query {\n  "Café"\n  name: String\n  price: Int\n}\n';
const NEW = OLD.replace('price', 'cost');

const { schemaloom } = workspace({
  'schemaloom.config.json': '{ "lint": false }',
  'strict.json': Buffer.from('\uFEFF{ "rules": { "require-description": "error" } }', 'utf16le'),
  'typo.json': '{ "rules": { "input-names": "off" } }',
  'client/name.graphql': 'query Name { name }',
  'client/price.ts': 'const PRICE = gql`\n  query Price { price }\n`;',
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
});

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
  expect(stdout).toMatch(/Changes: 1 breaking, 0 dangerous, 1 safe\. Suggested version bump: major\.\n$/);
  expect(stdout).toContain('Now invalid: { price }');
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
  ['check old.graphql --config typo.json', /typo\.json: .*Did you mean "input-name"/],
  ['check old.graphql --config old.graphql', /is not JSON/],
  ['check old.graphql --operations old.graphql', /no query, mutation or subscription/],
  ['check old.graphql --operations unparsable.graphql', /unparsable\.graphql:1:6/],
  ['check', /missing required argument/],
])('%s exits 2 and says why', async (line, cause) => {
  expect(await schemaloom(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

test('a config file sets the rules, and a flag adds to it', async () => {
  expect(await schemaloom('check old.graphql --config strict.json')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('old.graphql:4:3: error: Query.price has no description.'),
  });
  const unknown = 'type Query { a: Int @cached }';
  expect((await schemaloom('check -', unknown)).code).toBe(1);
  expect((await schemaloom('check - --allow-unknown-directives', unknown)).code).toBe(0);
});

test('--operations names what breaks, and can let an unused change through', async () => {
  const against = 'check new.graphql --against old.graphql --allow-unused-breaking --operations';
  const broken = await schemaloom(`${against} client`);
  expect(broken.code).toBe(1);
  expect(broken.stdout).toContain('client/price.ts:2:17: Price breaks: Cannot query field "price"');
  expect(await schemaloom(`${against} client/*.graphql`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No known operation uses it, so it is let through.'),
  });
  expect((await schemaloom('check new.graphql --operations client')).code).toBe(1);
});

describe('formats', () => {
  test('a terminal gets colour, code frames and fixes', async () => {
    const { stdout } = await schemaloom('check invalid.graphql', '', { FORCE_COLOR: '1' });
    expect(stdout).toContain('\u001b[31merror');
    expect(stripVTControlCharacters(stdout)).toContain(
      '  1 │ type Query {\n  2 │   a: Strin\n    │      ^^^^^\n  Fix: Use String',
    );
  });

  test('GitHub gets annotations', async () => {
    const { stdout } = await schemaloom('check invalid.graphql --against old.graphql --format github');
    expect(stdout.split('\n')).toEqual(
      expect.arrayContaining([
        '::error file=invalid.graphql,line=1,col=6,title=Breaking change%3A Query.price::The field Query.price was removed.%0ANow invalid:%0A{%0A  price%0A}',
        '::error file=invalid.graphql,line=2,col=6,title=known-type-names::Unknown type "Strin". Did you mean "String"?',
      ]),
    );
  });

  test("in Markdown a schema's text is no markup, and mentions nobody", async () => {
    const sdl = OLD.replace('Int', 'Int @deprecated(reason: "</details> [a](b) @all")');
    const { stdout } = await schemaloom('check - --against old.graphql --format markdown', sdl);
    expect(stdout).toContain(
      String.raw`- ${'`Query.price`'} Query.price was deprecated: \</details\> \[a\](b) @&#8288;all`,
    );
  });
});

describe('a URL', () => {
  async function serve(answer) {
    const server = createServer(async (request, response) => {
      const [status, body] = await answer(
        request.method === 'POST' ? await json(request) : null,
        request.headers,
      );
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

  test('gets the headers that it is given', async () => {
    const url = await serve(({ query }, headers) =>
      headers['x-key'] === 'a:b' ? execute(query) : [401, ''],
    );
    expect((await schemaloom(`check ${url} -H X-Key:a:b`)).code).toBe(0);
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
