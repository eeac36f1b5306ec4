import * as fc from 'fast-check';
import { KnownTypeNamesRule, PossibleTypeExtensionsRule } from 'graphql';
import { specifiedSDLRules } from 'graphql/validation/specifiedRules.js';
import { describe, expect, test } from 'vitest';
import { DOCUMENT_RULES } from '../../src/engine/diagnose/document-rules.ts';
import { applyEdits, diagnose as diagnoseWith, isValid } from '../../src/engine/index.ts';
import { sidesOf } from '../support/marked-text.ts';

const diagnose = (source, settings = {}) => diagnoseWith(source, { lint: false, ...settings });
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
  [`${QUERY} schema { query: Query, mutation: Query }`, 'WARNING distinct-root-types schema'],
  [`${QUERY} type A { a: Int @deprecated(reason: null) }`, 'WARNING valid-directive-arguments A.a'],
  [`${QUERY} directive @d(n: Int) on SCALAR scalar S @d(n: "x")`, 'WARNING valid-directive-arguments S'],
  [`${QUERY} input A @oneOf { b: B } input B { a: A! }`, 'ERROR finite-inputs B.a'],
  [`${QUERY} extend enum Query { A }`, 'ERROR possible-type-extensions Query'],
  [
    `${QUERY} schema { query: Query } schema { mutation: M } type M { a: Int }`,
    'ERROR lone-schema-definition schema',
  ],
])('%s gives %s', (sdl, expected) => {
  expect(summary(sdl)).toEqual([expected]);
  expect(isValid(diagnose(sdl))).toBe(expected.startsWith('WARNING'));
});

test('accounts for every SDL rule that graphql-js has', () => {
  const rules = [...Object.values(DOCUMENT_RULES), KnownTypeNamesRule, PossibleTypeExtensionsRule];
  expect(new Set(rules)).toEqual(new Set(specifiedSDLRules));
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
    ['{ "data": {} }', /not an introspection result/, 1, 1],
    ['[{ "kind": "OBJECT" }]', /JSON/, 1, 1],
    ['"\ud800" scalar S', /half of a Unicode/, 1, 2],
  ])('%j', (sdl, cause, line, column) => {
    expect(diagnose(sdl)).toMatchObject([
      { rule: 'syntax', message: expect.stringMatching(cause), line, column },
    ]);
  });

  test('each broken definition and each broken file is reported', () => {
    const files = [
      { name: 'a', text: 'type A {\n  a Int\n}\ntype B {\n  b: Int\ntype C { c: Int }\ntype D { d: Int }' },
      { name: 'b', text: 'enum E { null }' },
    ];
    expect(diagnose(files).map(({ file, line }) => `${file}:${line}`)).toEqual(['a:2', 'a:6', 'b:1']);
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
    [
      'a subgraph that declares @key',
      `${QUERY} directive @key(fields: String) on OBJECT extend type User @key { id: ID }`,
    ],
    [
      'a renamed link',
      `extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", as: "fed") @link(url: "https://example.com/cache/v1.0")
       type User @fed__key(fields: "id") @cache @cache__hint { id: ID! }`,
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

test.each([
  ['type Query { a: Int«, a: ID→» }'],
  ['type Query { a: [«Strng→String»!] @«depricated→deprecated» }'],
  ['type Query { a(b: «Quer→Quern»): «Bool→Boolean», at: «AWSDatetime→AWSDateTime» } scalar Quern'],
  ['type User @key(fields: "id") @«sharable→shareable» { id: ID }'],
  ['type Query { a: Money }«→\n\nscalar Money\n»'],
  ['interface I { "B." b(x: Int = 1): ID } type Query implements I { a: Int«→ "B." b(x: Int = 1): ID» }'],
  [
    'interface I { a: Int«→ @deprecated(reason: "Old.")» } type Query implements I { a: Int @deprecated(reason: "Old.") }',
  ],
])('the fixes for %j', (marked) => {
  const [before, after] = sidesOf(marked);
  expect(
    applyEdits(
      before,
      diagnose(before).flatMap(({ fix }) => fix.edits),
    ).source,
  ).toBe(after);
});

test('an unknown directive gets a suggestion, and a setting allows it', () => {
  const sdl = 'type Query { a: Int @depricated }';
  expect(diagnose(sdl)[0].message).toBe('Unknown directive "@depricated". Did you mean "@deprecated"?');
  expect(diagnose(sdl, { allowUnknownDirectives: true })).toEqual([]);
});

test('thousands of types that each lack thousands of fields end the check early', () => {
  const many = (write) => Array.from({ length: 2000 }, (_, index) => write(index)).join('\n');
  const sdl = `${QUERY} interface I { ${many((n) => `f${n}: Int`)} } ${many((n) => `type T${n} implements I { a: Int }`)}`;
  expect(diagnose(sdl)).toHaveLength(501);
});

test('a flood of problems is cut short and keeps its errors', () => {
  const warnings = Array.from({ length: 600 }, (_, index) => `a${index}: Int = "x"`).join(' ');
  const diagnostics = diagnose(`input I { ${warnings} } type Query { a: Nope }`);
  expect(diagnostics).toHaveLength(502);
  expect([diagnostics[0].rule, diagnostics.at(-1).rule]).toEqual(['known-type-names', 'too-many-problems']);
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
      diagnoseWith(definitions.join('\n')).every(({ rule, message }) => rule && message),
    ),
    { seed: 2, numRuns: 1500 },
  );
});

test('bytes in place of text are named', () => {
  expect(() => diagnose(new TextEncoder().encode(QUERY))).toThrow(/decodeText/);
});
