import { buildSchema, parse, validate } from 'graphql';
import { describe, expect, test } from 'vitest';
import { GenerateError, generate, TARGETS } from '../../../src/engine/generate/index.ts';
import { pathProblem } from '../../../src/engine/generate/output.ts';
import { toIntrospection } from '../../../src/engine/index.ts';
import { AWKWARD, HINTS, TWINS } from '../../support/awkward.ts';

const BUILT_IN = TARGETS.map(({ name }) => name).filter((name) => name !== 'custom');
const STUBBED = ['yoga', 'apollo-server', 'nestjs', 'graphene', 'ariadne', 'go', 'java', 'hotchocolate'];

const SDL = `
"""
What there is.

All of it.
"""
type Query { book(id: ID!): Book books(title: String, limit: Int): [Book!]! }
type Mutation { createBook(title: String!): Book! deleteBook(id: ID!): Boolean! @auth }
type Book { id: ID! title: String! price: Money }
scalar Money
directive @auth on FIELD_DEFINITION
`;

const textOf = ({ files }, path) => files.find((file) => file.path === path).text;
const allText = ({ files }) => files.map(({ text }) => text).join('\n');

function refusal(...given) {
  try {
    generate(...given);
  } catch (error) {
    expect(error).toBeInstanceOf(GenerateError);
    return error;
  }
  throw new Error('It was not refused.');
}

describe.each(BUILT_IN)('%s', (target) => {
  test('gives the same files again, at paths that any disk can hold together', () => {
    const result = generate(target, AWKWARD + TWINS, { hints: HINTS });
    expect(generate(target, AWKWARD + TWINS, { hints: HINTS })).toEqual(result);
    const paths = result.files.map(({ path }) => path);
    expect(paths.filter(pathProblem)).toEqual([]);
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
  });

  test('gives the same for CRLF and a byte order mark', () => {
    expect(generate(target, `\uFEFF${SDL.replaceAll('\n', '\r\n')}`)).toEqual(generate(target, SDL));
  });

  test('takes an introspection result', () => {
    const paths = (source) => generate(target, source).files.map(({ path }) => path);
    const plain = SDL.replace(' @auth }', ' }');
    expect(paths(JSON.stringify(toIntrospection(plain)))).toEqual(paths(plain));
  });

  test('writes none of the characters that hide code from a reader', () => {
    const { files } = generate(target, AWKWARD, { hints: HINTS });
    // A copy of the schema is the user's own text.
    const code = files.filter(({ path }) => !/schema\.graphqls?$/.test(path));
    expect(code.filter(({ text }) => /[\0\u2028\u202e]/.test(text)).map(({ path }) => path)).toEqual([]);
  });
});

test.each(STUBBED)('%s turns a table into a query, and notes into comments', (target) => {
  const hints = [
    { coordinate: 'Query.books', table: 'books', notes: 'Newest first.' },
    { coordinate: 'Mutation.createBook', table: 'books' },
  ];
  const text = allText(generate(target, SDL, { hints }));
  expect(text).toMatch(
    /(?:\/\/|#) Newest first\.\n\s*(?:\/\/|#) For example: SELECT \* FROM books WHERE title = :title LIMIT :limit\n/,
  );
  expect(text).toContain('INSERT INTO books (title) VALUES (:title) RETURNING *');
});

test('worker warns of each mutation with no @auth, and of no other', () => {
  const result = generate('worker', SDL);
  expect(result.warnings.filter((warning) => warning.includes('@auth'))).toEqual([
    'Mutation.createBook has no @auth, so anyone can call it.',
  ]);
  expect(textOf(result, 'README.md')).toContain('- `Mutation.createBook`');
  expect(allText(result)).not.toMatch(/schemaloom/i);
});

test('worker follows a correction to the plan', () => {
  const corrections = { 'Mutation.createBook': { action: 'sample' } };
  expect(textOf(generate('worker', SDL, { corrections }), 'README.md')).toMatch(
    /Not implemented[^#]*`Mutation.createBook`/,
  );
});

test('docs keep a description’s lists, bold text, code and links', () => {
  const result = generate(
    'docs',
    `type Query { ${JSON.stringify('Sizes:\n- `S`\n- **L** <b>\n\n[More](https://example.com)')} a: Int }`,
  );
  expect(textOf(result, 'index.html')).toContain(
    '<p>Sizes:</p>\n<ul><li><code>S</code></li><li><strong>L</strong> &lt;b&gt;</li></ul>',
  );
  expect(textOf(result, 'types/Query.md')).toContain(
    'Sizes:\n\n- `S`\n- **L** &lt;b&gt;\n\n[More](https://example.com)',
  );
});

test('a client that cannot act on a directive says so', () => {
  const relay = (text) => ['relay', SDL, { operations: [{ name: 'a.graphql', text }] }];
  const { files, warnings } = generate(
    ...relay('query A($n: Int! = 3) { books(limit: $n) @required(action: THROW) { id } }'),
  );
  expect(allText({ files })).toContain('query AQuery($n: Int = 3)');
  expect(warnings).toEqual([expect.stringContaining('left out')]);
  const withArguments =
    'query A { ...B @arguments(n: 1) } fragment B on Query @argumentDefinitions(n: { type: "Int" }) { books(limit: $n) { id } }';
  expect(refusal(...relay(withArguments)).message).toContain('gives a fragment arguments');
});

test('moving definitions about renames nothing', () => {
  const [one, other] = [
    'enum order_by { a } enum OrderBy { b }',
    'enum OrderBy { b } enum order_by { a }',
  ].map((enums) => generate('java', `type Query { a: order_by b: OrderBy } ${enums}`).files);
  const sources = (files) => files.filter(({ path }) => path.endsWith('.java'));
  expect(sources(other)).toEqual(sources(one));
});

test('examples are valid for inputs and results that refer to themselves', () => {
  const sdl =
    'type Query { a(by: By!, tree: Tree!, n: Int! = 2): Query! } input By @oneOf { by: By id: ID } input Tree { all: [Tree!]! }';
  const result = generate('operations', sdl);
  expect(validate(buildSchema(sdl), parse(textOf(result, 'queries/a.graphql')))).toEqual([]);
  expect(JSON.parse(textOf(result, 'queries/a.variables.json'))).toEqual({
    by: { id: '1' },
    tree: { all: [] },
  });
});

test('a mapping or a hint that fits nothing is a warning', () => {
  const { warnings } = generate('yoga', SDL, {
    scalars: { Mony: 'string' },
    hints: [{ coordinate: 'Book.gone' }],
  });
  expect(warnings).toEqual([expect.stringContaining('"Mony"'), expect.stringContaining('"Book.gone"')]);
});

test('what is wrong is named, with its place', () => {
  const operations = (text) => ({ operations: [{ name: 'app.graphql', text }] });
  expect(refusal('typescirpt', SDL).message).toContain('Did you mean');
  expect(refusal('go', 'type Query {\n  a: Gone }')).toMatchObject({
    message: expect.stringContaining('Gone'),
    position: { line: 2 },
  });
  expect(refusal('go', 'type Query {').position).toMatchObject({ line: 1 });
  expect(refusal('yoga', SDL, { name: '../up' }).message).toContain('"../up" must be like');
  expect(refusal('fetch', SDL, operations('query A {\n  gone }'))).toMatchObject({
    message: expect.stringContaining('"gone"'),
    position: { file: 'app.graphql', line: 2, column: 3 },
  });
  expect(refusal('fetch', SDL, operations('fragment A on Book { id }')).message).toContain('only fragments');
});

test.each(['typescript', 'relay', 'worker', ...STUBBED])('%s takes no code for a scalar’s type', (target) => {
  expect(refusal(target, SDL, { scalars: { Money: 'a\n/* "b" */' } }).message).toContain(
    'Money cannot be mapped',
  );
});

test('fragments that spread each other cannot make it run for ever', () => {
  const fragments = Array.from(
    { length: 40 },
    (_, n) => `fragment F${n} on Query { a: q { ...F${n + 1} } b: q { ...F${n + 1} } }`,
  );
  const text = `query A { ...F0 } ${fragments.join(' ')} fragment F40 on Query { n }`;
  const options = { operations: [{ name: 'a.graphql', text }] };
  for (const target of ['typescript', 'relay'])
    expect(refusal(target, 'type Query { q: Query n: Int }', options).message).toMatch(/too m(?:uch|any)/);
});
