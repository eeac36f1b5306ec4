import { describe, expect, test } from 'vitest';
import { checkCompatibility, graphqlIn } from '../../src/engine/index.ts';
import { sidesOf } from '../support/marked-text.ts';

const SDL = `
  type Query { user(id: ID, size: Size = S): User, users(filter: Filter): [User], named: Named }
  interface Named { name: String }
  type User implements Named { id: ID!, name: String, age: Int, role: Role }
  input Filter { name: String, age: Int } enum Size { S M } enum Role { A B }`;

function check(from, to, files, settings = {}) {
  const named = Object.entries(files).map(([name, text]) => ({ name, text: graphqlIn({ name, text }) }));
  return checkCompatibility(SDL.replace(from, to), {
    against: SDL,
    clients: [{ name: null, files: named }],
    settings,
  });
}

test('names the operations that break and where, through fragments in other files', () => {
  const result = check('age: Int,', '', {
    'a.graphql': 'query Profile { user { ...Details } }\nquery Id { user { id } }',
    'b.graphql': 'fragment Details on User {\n  age\n}',
  });
  expect(result).toMatchObject({
    compatible: false,
    operationCount: 2,
    changes: [{ coordinate: 'User.age', affectedOperations: ['Profile'], blocking: true }],
    invalidOperations: [
      {
        name: 'Profile',
        file: 'a.graphql',
        isNewlyBroken: true,
        problems: [
          {
            file: 'b.graphql',
            line: 2,
            column: 3,
            message: expect.stringMatching(/Cannot query field "age"/),
          },
        ],
      },
    ],
  });
});

test.each([
  ['id: ID!', 'id: ID', '{ user { id } }', '{ user { age } }'],
  ['(id: ID,', '(', '{ user(id: 1) { id } }', '{ user { id } }'],
  ['(id: ID,', '(id: ID!,', '{ user { id } }', '{ users { id } }'],
  ['= S', '= M', '{ user { id } }', '{ user(size: S) { id } }'],
  ['S M', 'S', 'query ($s: Size) { user(size: $s) { id } }', '{ user(size: S) { id } }'],
  ['A B', 'A', '{ user { role } }', '{ user { id } }'],
  [
    ', age: Int }',
    '}',
    'query ($f: Filter) { users(filter: $f) { id } }',
    '{ users(filter: { name: "a" }) { id } }',
  ],
  ['age: Int }', 'age: Int, n: ID! }', '{ users(filter: {}) { id } }', '{ users { id } }'],
  ['name: String, age: Int,', 'name: String @auth, age: Int,', '{ named { name } }', '{ user { id } }'],
])('%j to %j affects %s and not %s', (from, to, affected, spared) => {
  expect(check(from, to, { affected, spared }).changes[0].affectedOperations).toEqual(['affected:1']);
});

describe('settings', () => {
  const files = { a: '{ user { id role } }' };
  test.each([
    ['age: Int,', '', files, {}, false],
    ['age: Int,', '', files, { allowUnusedBreaking: true }, true],
    ['age: Int,', '', {}, { allowUnusedBreaking: true }, false],
    ['id: ID!', 'id: ID', files, { allowUnusedBreaking: true }, false],
    ['A B', 'A B C', files, {}, true],
    ['A B', 'A B C', files, { dangerousIsBreaking: true, allowUnusedBreaking: true }, false],
  ])('%j to %j with %j and %j is compatible: %j', (from, to, operations, settings, compatible) => {
    expect(check(from, to, operations, settings).compatible).toBe(compatible);
  });
});

test('an operation that was invalid already is listed, and fails nothing', () => {
  expect(check('age: Int,', 'age: Int, nop: ID,', { a: '{ user { nope } }' })).toMatchObject({
    compatible: true,
    invalidOperations: [{ isNewlyBroken: false }],
  });
});

test("reads operations in source code, and leaves out what is the client's own", () => {
  const code = [
    '// Use gql`tags` here.',
    'const USER = gql`',
    '  query User { users @connection(key: "a") { isOpen @client ...Age } }',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the source code under test
    '  ${AGE}',
    '`;',
    'const AGE = graphql(`fragment Age on User { age }`);',
  ].join('\r\n');
  expect(check('', '', { 'a.tsx': code })).toMatchObject({ operationCount: 1, invalidOperations: [] });
  expect(check('age: Int,', '', { 'a.tsx': code }).invalidOperations[0].problems).toMatchObject([
    { line: 6, column: 45 },
  ]);
});

test('a file that does not parse is an error with its place', () => {
  expect(() => check('', '', { 'a.graphql': '{ user {' })).toThrow(
    expect.objectContaining({ position: { file: 'a.graphql', line: 1, column: 9 } }),
  );
});

/** `‹x›` stands for an interpolation. */
const withAge = (code) =>
  check(
    'age: Int,',
    '',
    { 'a.ts': `gql\`query Id { user { id } }\`;\n${code.replaceAll('‹', '${').replaceAll('›', '}')}` },
    { allowUnusedBreaking: true },
  );

test.each([
  ['`#graphql\n query Q { user { age } }`', 'Q'],
  ['gql<Data>`query Q { user(id: ‹ids({ a: "}" })›) { age } }`', 'Q'],
  ['graphql`fragment F on User @refetchable(queryName: "R") { age }`', 'F'],
  [
    'gql`query P { user { ...F } } fragment F on User { id }`; gql`query Q { user { ...F } } fragment F on User { age }`',
    'Q',
  ],
  ['gql`query Q { user { id ‹fields› ...‹F.name› } }`', 'Q (partly unread)'],
  ['gql`query Q { user { ...Elsewhere } }`', 'Q (partly unread)'],
])('%s keeps a change from being let through', (code, name) => {
  expect(withAge(code).changes).toMatchObject([{ affectedOperations: [name], blocking: true }]);
});

test.each([
  '// const old = gql`query Old { user { age } }`',
  'gql`query Q { user(id: ‹id›) { id } }`',
  'graphql`query Q($x: ID) { ...F @arguments(id: $x) }`; graphql`fragment F on Query @argumentDefinitions(id: { type: "ID" }) { user(id: $id) { id } }`',
])('%s is no obstacle', (code) => {
  expect(withAge(code)).toMatchObject({ compatible: true, invalidOperations: [] });
});

test.each([
  ['type Query { a: ID } type P @key(fields: "id") { id: ID «x: ID→» }', '{ a product { x } }'],
  [
    'type Query { n: N } interface N { x(a: Int = 1): ID } type A implements N { x(a: Int = «1→2»): ID }',
    '{ n { x } }',
  ],
  ['type Query { f(a: I = {}): ID } input I { x: Int = «1→2» }', '{ f }'],
])('%s can matter to %s', (marked, text) => {
  const [against, after] = sidesOf(marked);
  const { changes } = checkCompatibility(after, {
    against,
    clients: [{ name: null, files: [{ name: 'a', text }] }],
  });
  expect(changes[0].affectedOperations).toHaveLength(1);
});
