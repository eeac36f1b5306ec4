import * as fc from 'fast-check';
import { specifiedSDLRules } from 'graphql/validation/specifiedRules.js';
import { describe, expect, test } from 'vitest';
import { DOCUMENT_RULES } from '../../src/engine/diagnose/document-rules.ts';
import { diagnose, isValid } from '../../src/engine/index.ts';

const QUERY = 'type Query { ok: Int }';
const summary = (sdl) =>
  diagnose(sdl).map(({ severity, rule, coordinate }) => `${severity} ${rule} ${coordinate}`);

test('reports every problem at once, in the order of the text', () => {
  const sdl = `type Query {
  user(id: Idd): User
  """
  Again.
  """
  user(id: Idd): User
}
type User implements Node { name: String }
interface Node { id: ID! }`;
  expect(diagnose(sdl).map(({ rule, line, column, coordinate }) => [rule, line, column, coordinate])).toEqual(
    [
      ['known-type-names', 2, 12, 'Query.user(id:)'],
      ['unique-field-definition-names', 6, 3, 'Query.user'],
      ['known-type-names', 6, 12, 'Query.user(id:)'],
      ['interface-implementation', 8, 6, 'User'],
    ],
  );
  expect(diagnose(sdl)[0].message).toBe('Unknown type "Idd". Did you mean "ID" or "Int"?');
});

test.each([
  ['type A { a: Int }', 'ERROR root-types null'],
  [`${QUERY} type A { a: Int } type A { b: Int }`, 'ERROR unique-type-names A'],
  [`${QUERY} enum E { A A }`, 'ERROR unique-enum-value-names E.A'],
  [`${QUERY} type A { a: Int @nope }`, 'ERROR known-directives A.a'],
  [`${QUERY} directive @d(a: Nope) on FIELD`, 'ERROR known-type-names @d(a:)'],
  [`${QUERY} extend type A { a: Int }`, 'ERROR possible-type-extensions A'],
  [`${QUERY} type __A { a: Int }`, 'ERROR reserved-names __A'],
  [`${QUERY} scalar Int type String { a: Int }`, 'ERROR reserved-names String'],
  [`${QUERY} type A`, 'ERROR non-empty-types A'],
  [`${QUERY} input I { a: Query }`, 'ERROR input-and-output-types I.a'],
  [`${QUERY} input I { a: Int! @deprecated }`, 'ERROR required-not-deprecated I.a'],
  [`${QUERY} interface N { a: Int } type A implements N { a: ID }`, 'ERROR interface-implementation A.a'],
  [
    `${QUERY} interface N { a: Int } type A implements N { a(b: Int!): Int }`,
    'ERROR interface-implementation A.a(b:)',
  ],
  [`${QUERY} type A implements Query { ok: Int }`, 'ERROR interface-implementation A'],
  [`${QUERY} input I { a: Query = 1, b: Int! = 1 @deprecated }`, 'ERROR input-and-output-types I.a'],
  [`${QUERY} union U = Int`, 'ERROR union-members U'],
  [`${QUERY} input I @oneOf { a: Int! }`, 'ERROR one-of-fields I.a'],
  [`${QUERY} input I { a: I! }`, 'ERROR finite-inputs I.a'],
  [`${QUERY} type A { a: Int @deprecated(reason: 1) }`, 'ERROR valid-schema A.a'],
  [`${QUERY} type A implements Nope { a: Int }`, 'ERROR known-type-names A'],
  [`${QUERY} union U = Nope`, 'ERROR known-type-names U'],
  [`${QUERY} query { ok }`, 'ERROR no-operations null'],
  ['{ ok } fragment F on Query { ok }', 'ERROR no-operations null'],
  [
    `${QUERY} interface N { a: Int } type A implements N { a: Int @deprecated }`,
    'WARNING deprecated-implementation A.a',
  ],
  [`${QUERY} input I { a: Int = "one" }`, 'WARNING valid-default-values I.a'],
  [`${QUERY} input I { a: I = {} }`, 'WARNING valid-default-values I.a'],
  [`${QUERY} schema { query: Query, mutation: Query }`, 'WARNING distinct-root-types null'],
])('%s gives %s', (sdl, expected) => {
  expect(summary(sdl)).toEqual([expected]);
  expect(isValid(diagnose(sdl))).toBe(expected.startsWith('WARNING'));
});

test('runs every SDL rule that graphql-js has', () => {
  expect(new Set(Object.values(DOCUMENT_RULES))).toEqual(new Set(specifiedSDLRules));
});

test('names the file of a schema in several', () => {
  const files = [
    { name: 'a.graphql', text: 'type Query { b: B }' },
    { name: 'blank.graphql', text: '# nothing yet' },
    { name: 'b.graphql', text: '\ntype B { c: C }' },
  ];
  expect(diagnose(files)).toMatchObject([{ file: 'b.graphql', line: 2, column: 13, coordinate: 'B.c' }]);
});

test('line endings and a byte-order mark do not move positions', () => {
  const sdl = 'type A { a: B }\ntype Query {\n  a: C\n}';
  for (const variant of [`\uFEFF${sdl}`, sdl.replaceAll('\n', '\r\n'), sdl.replaceAll('\n', '\r')]) {
    expect(diagnose(variant)).toEqual(diagnose(sdl));
  }
});

describe('text that does not parse', () => {
  test.each([
    ['type Query {\n  a Int\n}', /Expected ":"/, 2, 5],
    [' # only a comment', /empty/, 1, 1],
    ['<!doctype html>', /HTML/, 1, 1],
    ['{ "data": {} }', /JSON/, 1, 3],
  ])('%j', (sdl, cause, line, column) => {
    expect(diagnose(sdl)).toMatchObject([
      { rule: 'syntax', message: expect.stringMatching(cause), line, column },
    ]);
  });

  test.each([
    ['types', `type Query { a: ${'['.repeat(50_000)}`],
    ['values', `type Query { a(b: Int = ${'{a:'.repeat(50_000)}`],
    ['selections', '{a'.repeat(50_000)],
  ])('deeply nested %s are refused', (_, sdl) => {
    expect(diagnose(sdl)[0].message).toMatch(/deeper than the limit of 100/);
  });
});

describe('dialects', () => {
  test.each([
    ['Federation 1', 'extend type User @key(fields: "id") { id: ID! @external, name: String }'],
    [
      'Federation 2',
      `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: [{ name: "@key", as: "@pk" }])
       type User @pk(fields: "id") @federation__shareable { id: ID! }`,
    ],
    ['AppSync', 'type Query @aws_iam { at: AWSDateTime }'],
    ['Neo4j', 'type User { born: Date, friends: [User!]! @relationship(type: "KNOWS", direction: OUT) }'],
  ])('%s may use what it does not declare', (_, sdl) => {
    expect(diagnose(sdl)).toEqual([]);
  });

  test('a dialect excuses only its own names', () => {
    expect(summary('type Query @aws_iam { at: DateTime @cached }')).toEqual([
      'ERROR known-type-names Query.at',
      'ERROR known-directives Query.at',
    ]);
  });
});

test('a flood of problems is cut short and keeps its errors', () => {
  const warnings = Array.from({ length: 600 }, (_, index) => `a${index}: Int = "x"`).join(' ');
  const diagnostics = diagnose(`input I { ${warnings} } type Query { a: Nope }`);
  expect(diagnostics).toHaveLength(501);
  expect(diagnostics.slice(-2).map(({ rule }) => rule)).toEqual(['known-type-names', 'too-many-problems']);
});

test('any mix of definitions gives diagnostics, never a throw', async () => {
  const name = fc.constantFrom('A', 'B', 'Query', 'Int', '__Type', 'constructor', '__proto__');
  const definition = fc
    .tuple(fc.constantFrom('', 'extend '), name, name, fc.nat(7))
    .map(
      ([extend, a, b, shape]) =>
        extend +
        [
          `type ${a} implements ${b} { ${b}(x: ${a} = {${b}: 1}): [${b}!] }`,
          `interface ${a} implements ${b} { ${b}: ${a} }`,
          `input ${a} { ${b}: ${b}! = {} }`,
          `union ${a} = ${b} | ${a}`,
          `enum ${a} { ${b} }`,
          `scalar ${a} @${b}`,
          `schema { query: ${a} }`,
          `type ${a} @key { ${b}: ${b} }`,
        ][shape],
    );
  await fc.assert(
    fc.property(fc.array(definition, { minLength: 1, maxLength: 5 }), (definitions) =>
      diagnose(definitions.join('\n')).every(({ rule, message }) => rule && message),
    ),
    { seed: 2, numRuns: 1500 },
  );
});

test('bytes in place of text are named', () => {
  expect(() => diagnose(new TextEncoder().encode(QUERY))).toThrow(/decodeText/);
});
