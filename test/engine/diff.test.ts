import * as fc from 'fast-check';
import { BreakingChangeType, buildSchema, findSchemaChanges } from 'graphql';
import { describe, expect, test } from 'vitest';
import { diff, SchemaReadError, suggestBump } from '../../src/engine/index.ts';

const summary = (before, after) =>
  diff(before, after).map(({ level, kind, coordinate }) => `${level} ${kind} ${coordinate}`);

/** `template` with its `%` filled two ways. */
function cases(template, rows) {
  test.each(rows)('%j to %j', (before, after, ...expected) => {
    expect(summary(template.replace('%', before), template.replace('%', after))).toEqual(expected);
  });
}

describe('types', () => {
  cases('type Query { ok: Int } %', [
    ['', 'type Cart { id: ID, total: Int }', 'SAFE TYPE_ADDED Cart'],
    ['enum Size { S }', '', 'BREAKING TYPE_REMOVED Size'],
    ['enum Size { S }', 'scalar Size', 'BREAKING TYPE_KIND_CHANGED Size'],
    ['union U = A', 'union U = B', 'BREAKING UNION_MEMBER_REMOVED U', 'DANGEROUS UNION_MEMBER_ADDED U'],
    [
      'type T implements A',
      'type T implements B',
      'BREAKING INTERFACE_REMOVED T',
      'DANGEROUS INTERFACE_ADDED T',
    ],
    ['input By { a: ID }', 'input By @oneOf { a: ID }', 'BREAKING ONE_OF_ADDED By'],
    ['input By @oneOf { a: ID }', 'input By { a: ID }', 'SAFE ONE_OF_REMOVED By'],
  ]);
});

describe('fields', () => {
  cases('type Cart { id: ID % }', [
    ['', 'total: Int', 'SAFE FIELD_ADDED Cart.total'],
    ['total: Int', '', 'BREAKING FIELD_REMOVED Cart.total'],
    ['total: Int', 'total: Float', 'BREAKING FIELD_TYPE_CHANGED Cart.total'],
    ['total: Int', 'total: [Int]', 'BREAKING FIELD_TYPE_CHANGED Cart.total'],
    ['tags: [ID!]', 'tags: [ID]!', 'BREAKING FIELD_TYPE_CHANGED Cart.tags'],
    ['total: Int!', 'total: Int', 'BREAKING FIELD_TYPE_CHANGED Cart.total'],
    ['tags: [ID]', 'tags: [ID!]!', 'SAFE FIELD_TYPE_CHANGED Cart.tags'],
  ]);
});

describe('a field that turns non-null beside a namesake', () => {
  cases(
    'type Cat implements Pet { age: Int% } type Dog implements Pet { age: Int } interface Pet { id: ID }',
    [['', '!', 'DANGEROUS FIELD_TYPE_CHANGED Cat.age']],
  );
  cases('type Cat { age: Int% } type Dog { age: Int } union Pet = Cat | Dog', [
    ['', '!', 'DANGEROUS FIELD_TYPE_CHANGED Cat.age'],
  ]);
  cases('type Cat { age: Int% } type Dog { age: Int! } union Pet = Cat | Dog', [
    ['', '!', 'SAFE FIELD_TYPE_CHANGED Cat.age'],
  ]);
  cases('type Cat { age: Int% } type Dog { age: Float } union Pet = Cat | Dog', [
    ['', '!', 'SAFE FIELD_TYPE_CHANGED Cat.age'],
  ]);
  cases(
    'type Cat { toy: Yarn } type Dog { toy: Ball } union Pet = Cat | Dog type Yarn { size: Int% } type Ball { size: Int }',
    [['', '!', 'DANGEROUS FIELD_TYPE_CHANGED Yarn.size']],
  );
  cases('type Cat { age: Int% } type Dog { age: Int }', [['', '!', 'SAFE FIELD_TYPE_CHANGED Cat.age']]);
});

describe.each([
  ['ARGUMENT', 'type Query { list(id: ID %): Int }', 'Query.list(n:)'],
  ['ARGUMENT', 'directive @page(id: ID %) on FIELD', '@page(n:)'],
  ['INPUT_FIELD', 'input Page { id: ID % }', 'Page.n'],
])('%s in %s', (kind, template, at) => {
  cases(template, [
    ['', 'n: Int', `SAFE ${kind}_ADDED ${at}`],
    ['', 'n: Int! = 5', `SAFE ${kind}_ADDED ${at}`],
    ['', 'n: Int!', `BREAKING ${kind}_ADDED ${at}`],
    ['n: Int', '', `BREAKING ${kind}_REMOVED ${at}`],
    ['n: Int', 'n: Int!', `BREAKING ${kind}_TYPE_CHANGED ${at}`],
    ['n: [Int!]!', 'n: [Int]', `SAFE ${kind}_TYPE_CHANGED ${at}`],
    ['n: Int! = 5', 'n: Int!', `BREAKING DEFAULT_VALUE_REMOVED ${at}`],
    ['n: Int = 5', 'n: Int', `DANGEROUS DEFAULT_VALUE_REMOVED ${at}`],
    ['n: Int = 5', 'n: Int = 6', `DANGEROUS DEFAULT_VALUE_CHANGED ${at}`],
    ['n: Int', 'n: Int = 5', `DANGEROUS DEFAULT_VALUE_ADDED ${at}`],
    ['n: Int!', 'n: Int! = 5', `SAFE DEFAULT_VALUE_ADDED ${at}`],
    ['n: Int', 'n: Int @deprecated', `SAFE DEPRECATION_ADDED ${at}`],
    ['n: Box = { w: 1.0, h: "x" }', 'n: Box = { h: """x""", w: 1 }'],
    ['n: [ID] = 1', 'n: [ID] = ["1"]'],
  ]);
});

describe('enum values', () => {
  cases('enum Size { S % } type Query { size: [Size!] }', [
    ['', 'M', 'DANGEROUS ENUM_VALUE_ADDED Size.M'],
    ['M', '', 'BREAKING ENUM_VALUE_REMOVED Size.M'],
  ]);
  cases('enum Size { S % } type Query { count(size: Size): Int }', [
    ['', 'M', 'SAFE ENUM_VALUE_ADDED Size.M'],
  ]);
});

describe('directive definitions', () => {
  cases('scalar S %', [
    ['', 'directive @t on FIELD', 'SAFE DIRECTIVE_ADDED @t'],
    ['directive @t on FIELD', '', 'BREAKING DIRECTIVE_REMOVED @t'],
    ['directive @t repeatable on FIELD', 'directive @t on FIELD', 'BREAKING DIRECTIVE_REPEATABLE_REMOVED @t'],
    ['directive @t on FIELD', 'directive @t repeatable on FIELD', 'SAFE DIRECTIVE_REPEATABLE_ADDED @t'],
    [
      'directive @t on FIELD',
      'directive @t on QUERY',
      'BREAKING DIRECTIVE_LOCATION_REMOVED @t',
      'SAFE DIRECTIVE_LOCATION_ADDED @t',
    ],
  ]);
});

describe('annotations', () => {
  cases('type Cart { total: Int % }', [
    ['', '@auth', 'DANGEROUS APPLIED_DIRECTIVE_ADDED Cart.total'],
    ['@auth', '', 'DANGEROUS APPLIED_DIRECTIVE_REMOVED Cart.total'],
    ['@auth(role: A)', '@auth(role: B)', 'DANGEROUS APPLIED_DIRECTIVE_CHANGED Cart.total'],
    ['@deprecated', '', 'SAFE DEPRECATION_REMOVED Cart.total'],
    ['@deprecated', '@deprecated(reason: "Use sum.")', 'SAFE DEPRECATION_CHANGED Cart.total'],
    [
      '@requires(fields: "a  b{c}") @link(import: ["a", "b"])',
      '@requires(fields: "a b { c }") @link(import: ["b", "a"])',
    ],
    ['', '@federation__inaccessible', 'BREAKING APPLIED_DIRECTIVE_ADDED Cart.total'],
    ['', '@inaccessible', 'BREAKING APPLIED_DIRECTIVE_ADDED Cart.total'],
    ['@a(x: 1, y: 2) @b', '@b @a(y: 2, x: 1)'],
  ]);
  cases('% type Cart { total: Int }', [
    ['', '"New"', 'SAFE DESCRIPTION_ADDED Cart'],
    ['"Old"', '"New"', 'SAFE DESCRIPTION_CHANGED Cart'],
    ['"Old"', '', 'SAFE DESCRIPTION_REMOVED Cart'],
    ['"""\n  One \n"""', '"One "'],
    ['"""\n  One\n  two\n"""', '"""\r\n One\r\n two\r\n"""'],
  ]);
});

describe('roots', () => {
  cases('type Query { a: Int } type Other { a: Int } %', [
    ['', 'schema { query: Query }'],
    ['', 'schema { query: Other }', 'BREAKING ROOT_TYPE_CHANGED Query'],
    ['', 'extend schema { mutation: Other }', 'SAFE ROOT_TYPE_ADDED Other'],
    ['extend schema { mutation: Other }', '', 'BREAKING ROOT_TYPE_REMOVED Other'],
    ['type Mutation { a: Int }', '', 'BREAKING TYPE_REMOVED Mutation'],
  ]);
});

test('order, comments, extensions and declared built-ins are no change', () => {
  const before = 'type Query @auth { a: Int, b(x: Int, y: Int): E } enum E { A B }';
  const after = `
    enum E { B } extend enum E { A } scalar Int # a comment
    extend type Query @auth { a: Int } type Query { b(y: Int, x: Int): E }`;
  expect(diff(before, after)).toEqual([]);
});

test('declaring what a dialect supplies is no change, but losing a scalar that nothing supplies is one', () => {
  expect(summary('scalar AWSDate type Query { a: AWSDate }', 'type Query { a: AWSDate }')).toEqual([]);
  expect(summary('type User @key { a: ID }', 'directive @key on OBJECT type User @key { a: ID }')).toEqual(
    [],
  );
  expect(summary('scalar Date type Query { a: Date }', 'type Query { a: Date }')).toEqual([
    'BREAKING TYPE_REMOVED Date',
  ]);
});

describe('likely renames', () => {
  const renames = (before, after) =>
    diff(before, after).flatMap(({ coordinate, renamedTo }) =>
      renamedTo ? `${coordinate} ${renamedTo}` : [],
    );

  test.each([
    ['type T { price: Int }', 'type T { cost: Int }', 'T.price T.cost'],
    ['type T { price: Int }', 'type T { cost: Float }'],
    ['type T { colour: ID, a: ID }', 'type T { b: ID, color: ID }', 'T.colour T.color'],
    ['type T { "Net." a: ID, b: ID }', 'type T { c: ID, "Net." d: ID }', 'T.a T.d'],
    ['type T { "Net." a: ID }', 'type T { "Gross." b: ID }'],
    ['type T { f(max: Int): ID }', 'type T { f(limit: Int): ID }', 'T.f(max:) T.f(limit:)'],
    ['enum E { CANCELED }', 'enum E { CANCELLED }', 'E.CANCELED E.CANCELLED'],
    [
      'type T { a: User } type User { id: ID }',
      'type T { a: Account } type Account { id: ID, n: ID } scalar S',
      'User Account',
    ],
    ['type AEdge { node: A, cursor: ID }', 'type BEdge { node: B, cursor: ID }'],
  ])('%s to %s', (before, after, ...expected) => {
    expect(renames(before, after)).toEqual(expected);
  });
});

test.each([
  ['type T { a: Int }', 'NONE'],
  ['"Said." type T { a: Int }', 'PATCH'],
  ['type T { a: Int @deprecated }', 'MINOR'],
  ['type T { a: Int, b: Int }', 'MINOR'],
  ['type T { b: Int }', 'MAJOR'],
])('%s suggests the bump %s', (after, bump) => {
  expect(suggestBump(diff('type T { a: Int }', after))).toBe(bump);
});

test('dropping a duplicate of a field is no removal', () => {
  expect(summary('type T { a: Int, "A." a: Int }', 'type T { a: Int }')).toEqual([
    'SAFE DESCRIPTION_REMOVED T.a',
  ]);
});

test('a mistake that both texts share is still an error', () => {
  expect(() => diff('type A { a Int } scalar B', 'type A { a Int } scalar C')).toThrow(/Expected ":"/);
  expect(() => diff('{ a }', 'type A')).toThrow(/only operations/);
});

test('a change says what happened', () => {
  expect(diff('type Cart { total: Int! }', 'type Cart { total: Int }')).toEqual([
    {
      kind: 'FIELD_TYPE_CHANGED',
      level: 'BREAKING',
      coordinate: 'Cart.total',
      message:
        'The field Cart.total changed type from Int! to Int. Clients may now receive null where they never did.',
      detail: null,
      renamedTo: null,
      witness: null,
    },
  ]);
});

test('text that does not parse is an error with a position', () => {
  expect(() => diff('type A', 'type {')).toThrow(SchemaReadError);
  expect(() => diff('type A', 'type {')).toThrow(
    expect.objectContaining({ position: { file: null, line: 1, column: 6 } }),
  );
});

test('finds as many breaking changes as graphql-js, in random schemas', async () => {
  const wrapped = (...names) =>
    fc
      .tuple(fc.constantFrom(...names), fc.constantFrom('%', '%!', '[%]', '[%!]', '[%]!'))
      .map(([name, shape]) => shape.replace('%', name));
  const some = (names, value) =>
    fc.dictionary(fc.constantFrom(...names), value, { minKeys: 1 }).map((entries) =>
      Object.entries(entries)
        .map((entry) => entry.join(''))
        .join(' '),
    );
  const inputs = some(
    ['x', 'y'],
    wrapped('String', 'E').map((type) => `: ${type}`),
  );
  const fields = some(
    ['a', 'b'],
    fc.tuple(inputs, wrapped('String', 'E', 'T')).map(([args, type]) => `(${args}): ${type}`),
  );
  const schema = fc
    .tuple(fields, fields, inputs, some(['A', 'B', 'C'], fc.constant('')))
    .map(
      ([query, type, input, values]) =>
        `type Query { ${query} } type T { ${type} } input I { ${input} } enum E { ${values} }`,
    );

  await fc.assert(
    fc.property(schema, schema, (before, after) => {
      const theirs = findSchemaChanges(buildSchema(before), buildSchema(after)).filter(
        ({ type }) => type in BreakingChangeType,
      );
      expect(diff(before, after).filter(({ level }) => level === 'BREAKING')).toHaveLength(theirs.length);
    }),
    { seed: 3, numRuns: 300 },
  );
});
