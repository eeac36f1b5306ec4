import { describe, expect, test } from 'vitest';
import {
  applyEdits,
  diagnose,
  format,
  isValid,
  joinFiles,
  RULES,
  settingsProblems,
} from '../../src/engine/index.ts';

const only = (rule, sdl) => diagnose(sdl).filter((diagnostic) => diagnostic.rule === rule);

const PAGES = `
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  type Tag { id: ID } type TagEdge { node: Tag, cursor: String! } type TagConnection { edges: [TagEdge], pageInfo: PageInfo! }`;

/** For each rule, a schema that has both what breaks it and near misses, and the coordinates at fault. */
const CASES = {
  'naming-convention': [
    'type user { _id: ID, first_name(SortBy: Int, htmlURL: Int): Int } enum Size { small, X_LARGE } directive @Auth on FIELD',
    'user user.first_name user.first_name(SortBy:) Size.small @Auth',
  ],
  'no-needless-affixes': [
    'type Query { getUser: ID, listing: ID } type T { getUser: ID } enum RoleEnum { A } interface INode { a: ID } interface IP { a: ID } enum PaymentType { A }',
    'Query.getUser RoleEnum INode',
  ],
  'no-type-name-prefix': ['type User { userEmail: ID, username: ID, id: ID, userId: ID }', 'User.userEmail'],
  'require-description': [
    'type Query { a: T, "B." b: T } " " type T { a: ID } "E." enum E { A } directive @d on FIELD',
    'Query.a T @d',
  ],
  'require-field-description': [
    'type Query { a: T } type T { id: ID, "A." a: ID } input I { a: ID, b: ID }',
    'I',
  ],
  'require-deprecation-reason': [
    'type T { a: ID @deprecated, b(x: ID @deprecated(reason: " ")): ID @deprecated(reason: "Use c.") }',
    'T.a T.b(x:)',
  ],
  'no-unreachable-types': [
    `type Query { a: Node } interface Node { a: ID } type Hidden implements Node { a: ID }
     type Island { b: Islet } type Islet { a: Island } enum Role { A } directive @d(a: Role) on FIELD
     type Entity @key(fields: "a") { a: ID }`,
    'Island Islet',
  ],
  'require-entity-id': [
    `type Query { users: [User], post: Post, book: Book, found: SearchResult } type User { home: Address }
     type Post { id: ID } type Book { bookId: ID } type Address { a: ID } type SearchResult { a: ID }`,
    'User',
  ],
  'no-enum-case-twins': ['enum E { Red, GREEN } extend enum E { RED }', 'E.RED'],
  'input-name': [
    'input NewUser { a: ID } input UserFilter { a: ID } input AInput { a: ID } type BInput { a: ID }',
    'NewUser BInput',
  ],
  'mutation-input': [
    'type Mutation { a(x: ID, y: ID, z: ID): ID, b(x: ID, y: ID, input: I): ID } input I { a: ID } type Query { a(x: ID, y: ID, z: ID): ID }',
    'Mutation.a',
  ],
  'mutation-payload': ['schema { mutation: M } type M { a: Boolean!, b: T } type T { a: Boolean }', 'M.a'],
  'relay-connection': [
    `${PAGES} type AConnection { edges: [TagEdge] } type BConnection { edges: TagEdge, pageInfo: PageInfo } type DatabaseConnection { id: ID }`,
    'AConnection BConnection.edges BConnection.pageInfo',
  ],
  'relay-edge': [
    `${PAGES} type AConnection { edges: [AEdge] } type AEdge { node: Tag } type BConnection { edges: [BEdge] } type BEdge { node: [Tag], cursor: Int }`,
    'AConnection.edges BConnection.edges BConnection.edges',
  ],
  'relay-page-info': [
    'type PageInfo { hasNextPage: Boolean, hasPreviousPage: Boolean!, endCursor: String! }',
    'PageInfo PageInfo.hasNextPage',
  ],
  'relay-arguments': [
    `${PAGES} type T { a(first: Int): TagConnection, b(last: Int, before: String): TagConnection, c(first: String, after: ID): TagConnection }`,
    'T.a T.c(first:)',
  ],
  'connection-nodes-match': [
    `${PAGES} type Story { id: ID } type StoryConnection { nodes: [Story] }
     type T { stories: TagConnection!, tags: TagConnection, labels: TagConnection, storyTags: TagConnection }
     type MixedConnection { edges: [TagEdge], nodes: [Story] }`,
    'T.stories MixedConnection.nodes',
  ],
  'no-unbounded-lists': [
    `${PAGES} input Page { limit: Int } type Line { a: ID }
     type Query { all: [Tag], some(first: Int): [Tag], paged(options: Page): [Tag], named(ids: [ID]): [Tag], words: [String] }
     type T { tags: [Tag!]!, lines: [Line] } type Mutation { add: [Tag] }`,
    'Query.all T.tags',
  ],
  'n-plus-one': [
    `${PAGES} type Post { tag: Tag } type Query { post: Post, posts: [Post], drafts: [Post], tags: TagConnection }`,
    'Query.posts',
  ],
  'no-exposed-secrets': [
    `type User { passwordHash: String, api_key: String, hasPassword: Boolean, passwordChangedAt: String, secretName: String }
     type AuthPayload { accessToken: String, password: String } input I { password: String } type Mutation { resetPassword: ID }`,
    'User.passwordHash User.api_key AuthPayload.password',
  ],
};

test.each(Object.entries(CASES))('%s', (rule, [sdl, coordinates]) => {
  const found = only(rule, sdl);
  expect(found.map(({ coordinate }) => coordinate).join(' ')).toBe(coordinates);
  expect(new Set(found.map(({ severity }) => severity))).toEqual(new Set(['WARNING']));
  for (const { fix } of found.filter(({ fix }) => fix)) {
    expect(only(rule, applyEdits(sdl, fix.edits).source).length, fix.title).toBeLessThan(found.length);
  }
});

test('every lint rule has a case above', () => {
  expect(RULES.slice(0, -5).map(({ name }) => name)).toEqual(Object.keys(CASES));
});

describe('settings', () => {
  const sdl = 'type Query { a_b: Int }';
  const levels = (settings) => diagnose(sdl, settings).map(({ rule, severity }) => `${rule} ${severity}`);

  test('set the level of each rule', () => {
    const settings = { rules: { 'naming-convention': 'error', 'require-description': 'off' } };
    expect(levels(settings)).toEqual(['naming-convention ERROR']);
    expect([isValid(diagnose(sdl)), isValid(diagnose(sdl, settings))]).toEqual([true, false]);
    expect(levels({ lint: false, rules: { 'require-description': 'info' } })).toEqual([
      'require-description INFO',
    ]);
  });

  test.each([
    [[], /must be an object/],
    [{ rule: {} }, /Did you mean "rules"/],
    [{ lint: 'no' }, /true or false/],
    [{ rules: { 'naming-conventions': 'off' } }, /Did you mean "naming-convention"/],
    [{ rules: { 'known-type-names': 'off' } }, /not a rule that can be set/],
    [{ rules: { 'input-name': 'warn' } }, /must be "off"/],
  ])('%j is refused', (value, cause) => {
    expect(settingsProblems(value)).toEqual([expect.stringMatching(cause)]);
  });
});

describe('a comment', () => {
  const named = (source) => only('naming-convention', source).map(({ coordinate }) => coordinate);

  test.each([
    ['# schemaloom-ignore naming-convention\n"A."\ntype a { B: ID }\nscalar c', ['c']],
    [
      'type a {\n  # schemaloom-ignore input-name, naming-convention -- legacy\n  B: ID\n  C: ID\n}',
      ['a', 'a.C'],
    ],
    ['type A {\n  B(X: ID): ID # schemaloom-ignore\n  C: ID\n}', ['A.C']],
    ['type A { B: ID C: ID # schemaloom-ignore\n}', ['A.B']],
    ['type a { # schemaloom-ignore\n B: ID }', []],
    ['scalar a # schemaloom-ignore\nscalar b', ['b']],
    ['scalar a\n# schemaloom-ignore-file naming-convention\nscalar b', []],
    ['# schemaloom-ignore input-name\nscalar a', ['a']],
    ['"""\n# schemaloom-ignore\n"""\nscalar a', ['a']],
  ])('in %j leaves %j, formatted or not', (sdl, expected) => {
    expect([named(sdl), named(format(sdl))]).toEqual([expected, expected]);
  });

  test('silences only its own file', () => {
    expect(
      named([
        { name: 'a', text: 'scalar a # schemaloom-ignore-file' },
        { name: 'b', text: 'scalar b' },
      ]),
    ).toEqual(['b']);
  });

  test('keeps to its own file when files are joined', () => {
    const files = ['scalar a', 'scalar b # schemaloom-ignore-file', 'scalar c'].map((text) => ({
      name: text,
      text,
    }));
    expect(named(joinFiles(files))).toEqual(['a', 'c']);
  });

  test('cannot silence an error, and says when it names no rule', () => {
    const sdl =
      '# schemaloom-ignore\ntype Query {\n  a: Nope # schemaloom-ignore known-type-names\n}\n# schemaloom-ignore input-names\nscalar S';
    expect(diagnose(sdl, { lint: false }).map(({ message }) => message)).toEqual([
      expect.stringMatching(/Unknown type/),
      expect.stringMatching(/Did you mean "input-name"/),
    ]);
  });
});
