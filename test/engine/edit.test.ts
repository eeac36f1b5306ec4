import { describe, expect, test } from 'vitest';
import { applyEdits, EditError } from '../../src/engine/index.ts';
import { sidesOf } from '../support/marked-text.ts';

/** Each row is a text with `«old→new»` at the places that change, and the edits that change it. */
function cases(rows) {
  test.each(rows)('%j', (marked, ...edits) => {
    const [before, after] = sidesOf(marked);
    expect(applyEdits(before, edits).source).toBe(after);
    const windows = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    if (before.includes('\n')) expect(applyEdits(windows(before), edits).source).toBe(windows(after));
  });
}

const at = (coordinate, more = {}) => ({ coordinate, ...more });
const b = { name: 'b', type: 'Int' };

describe('add', () => {
  cases([
    ['type T {\n\ta: Int # a\n«→\tb: Int\n»}', { addField: at('T', b) }],
    ['type T {\n«→  b: Int\n»  # a\n  a: Int\n}', { addField: at('T', { ...b, before: 'a' }) }],
    ['type T {\n  a: Int\n\n  c: Int\n«→\n  b: Int\n»}', { addField: at('T', b) }],
    ['type T { a: Int, «→b: Int, »c: Int }', { addField: at('T', { ...b, after: 'a' }) }],
    ['type T @x«→ {\n  b: Int\n}»', { addField: at('T', b) }],
    ['type T { a: Int } extend type T { c: Int«→ b: Int» }', { addField: at('T', { ...b, after: 'c' }) }],
    [
      'input T { a: Int«→ "Say \\"hi\\"." b: Int = 1» }',
      { addField: at('T', { ...b, description: 'Say "hi".', defaultValue: '1' }) },
    ],
    ['type T { a«→(b: Int)»: Int }', { addArgument: at('T.a', b) }],
    ['directive @d(a: Int«→, b: Int») on FIELD', { addArgument: at('@d', b) }],
    [
      'enum E {\n  A\n«→  """\n  One\n\n  two\n  """\n  B\n»}',
      { addEnumValue: at('E', { name: 'B', description: 'One\n\ntwo' }) },
    ],
    ['«→scalar S\n»', { addType: { kind: 'SCALAR', name: 'S' } }],
    [
      'scalar S\n«→\ntype T implements A & B {\n  b(b: Int): Int\n}\n»',
      { addType: { kind: 'OBJECT', name: 'T', interfaces: ['A', 'B'], fields: [{ ...b, arguments: [b] }] } },
    ],
    [
      '«→union U = A | B\n\n»# s\nscalar S',
      { addType: { kind: 'UNION', name: 'U', members: ['A', 'B'], before: 'S' } },
    ],
    [
      'scalar S«→\n\ndirective @d(b: Int) repeatable on FIELD\n»',
      { addDirective: { name: 'd', arguments: [b], repeatable: true, locations: ['FIELD'] } },
    ],
  ]);
});

describe('rename', () => {
  const rename = (coordinate, to) => ({ rename: { coordinate, to } });
  cases([
    ['"An A." type «A→B» { a(a: AA): [«A→B»!] } # A\nextend type «A→B» @x union U = «A→B»', rename('A', 'B')],
    [
      '«→schema {\n  query: Root\n  mutation: Mutation\n}\n\n»type «Query→Root» { a: Int }\ntype Mutation { a: Int }',
      rename('Query', 'Root'),
    ],
    [
      'enum E { «A→B» } enum F { A } input I { e: [E] = [«A→B»], f: F = A } directive @d(i: I = { e: «A→B», f: A }) on SCALAR scalar S @d(i: { e: [«A→B»] })',
      rename('E.A', 'B'),
    ],
    [
      'input I { «a→b»: I, j: J } input J { a: Int } type T { f(i: I = { «a→b»: { «a→b»: null }, j: { a: 1 } }): Int }',
      rename('I.a', 'b'),
    ],
    ['directive @«d→e»(a: Int) on SCALAR scalar d @«d→e»(a: 1)', rename('@d', 'e')],
    ['directive @d(«a→b»: Int) on SCALAR scalar S @d(«a→b»: 1) @e(a: 1)', rename('@d(a:)', 'b')],
    [
      'interface I { «a→b»: ID } type T implements I { «a→b»: ID } type U implements I { «a→b»: ID } type V { a: ID }',
      rename('T.a', 'b'),
    ],
    ['interface I { f(«a→b»: ID): ID } type T implements I { f(«a→b»: ID): ID }', rename('I.f(a:)', 'b')],
    [
      'type Org { «id→key»: ID } type User @key(fields: "id org { «id→key» }") { id: ID, org: Org @provides(fields: "«id→key»") }',
      rename('Org.id', 'key'),
    ],
    [
      'type Mutation { «add→put»: ID } type Subscription { a: ID @aws_subscribe(mutations: ["«add→put»"]) }',
      rename('Mutation.add', 'put'),
    ],
  ]);
});

describe('rename in a dialect', () => {
  const rename = (coordinate, to) => ({ rename: { coordinate, to } });
  cases([
    [
      'enum U { «KG→G» } type P { w(«u→v»: U): Int, c: Int @requires(fields: "w(«u→v»: «KG→G»)") }',
      rename('U.KG', 'G'),
      rename('P.w(u:)', 'v'),
    ],
    [
      'extend schema @link(import: [{ name: "@key", as: "@pk" }]) type P @pk(fields: "«id→n»") @key(fields: «id→n») { «id→n»: ID }',
      rename('P.id', 'n'),
    ],
    [
      'type P { a(«first→n»: Int): [ID] @listSize(slicingArguments: ["«first→n»"]) }',
      rename('P.a(first:)', 'n'),
    ],
    [
      'extend schema @link(import: ["@«my→n»"]) @composeDirective(name: "@«my→n»") directive @«my→n» on OBJECT',
      rename('@my', 'n'),
    ],
    [
      '«→schema {\n  query: Query\n}\n\n»type Query\ntype «Plan→Subscription»',
      rename('Plan', 'Subscription'),
    ],
  ]);
});

describe('remove', () => {
  const cascade = (coordinate) => ({ remove: { coordinate, cascade: true } });
  cases([
    ['type T {\n  # Section\n«  "A."\n  a: Int # a\n→»  b: Int\n}', { remove: at('T.a') }],
    ['type T {\n«  # schemaloom-ignore\n  a: Int\n\n→»  b: Int\n}', { remove: at('T.a') }],
    ['type T { «a: Int, →»b: Int«, c: Int→» }', { remove: at('T.a') }, { remove: at('T.c') }],
    ['type T { f«(a: Int)→»: Int }', { remove: at('T.f(a:)') }],
    ['type T« {\n  # kept\n  a: Int\n}→\n# kept»\n', { remove: at('T.a') }],
    ['type T { a: Int« a: ID→» }', { remove: at('T.a') }],
    ['type T { a: Int }\n«\nextend type T {\n  b: Int\n}\n→»', { remove: at('T.b') }],
    ['«type A { a: A }\n\n→»union U = «A | →»B\n', { remove: at('A') }],
    ['«scalar S\n→»type T { «a: S, →»b(«s: [S], →»n: Int): Int }', cascade('S')],
    ['«directive @d on OBJECT\n→»type T« @d→» { a: Int }', cascade('@d')],
    ['enum E { «A →»B } input I { e: E« = A→», l: [E] = [«A, →»B] }', cascade('E.A')],
    ['«enum E { A }\n→»input I { «e: E, →»k: Int } type T { f(i: I = { «e: A, →»k: 1 }): ID }', cascade('E')],
    ['directive @d«(a: Int)→» on SCALAR scalar S @d«(a: 1)→»', cascade('@d(a:)')],
    ['schema { query: Q«, mutation: M→» }\n«type M→»', { remove: at('M') }],
  ]);
});

describe('move', () => {
  cases([
    [
      'type T {\n«→  # b\n  b: Int # too\n»  a: Int\n«  # b\n  b: Int # too\n→»}',
      { move: at('T.b', { before: 'a' }) },
    ],
    ['enum E { «A →»B«→ A» }', { move: at('E.A') }],
    [
      'type T {\n  a: Int\n«  "B."\n  b: Int\n→»}\ntype U {\n    c: Int\n«→    "B."\n    b: Int\n»}',
      { move: at('T.b', { to: 'U' }) },
    ],
    ['type T { f«(a: Int)→»: Int, g«→(a: Int)»: Int }', { move: at('T.f(a:)', { to: 'T.g' }) }],
    ['# Licence\n\n«# a\nscalar A\n\n→»scalar B«→\n\n# a\nscalar A»\n', { move: at('A', { after: 'B' }) }],
  ]);
});

describe('set', () => {
  cases([
    ['type T { a: «Int→[ID!]» @x }', { setType: at('T.a', { type: ' [ ID! ] ' }) }],
    [
      'input I { a: Box«→ = { w: [1, "x"] }» @x }',
      { setDefault: at('I.a', { value: '{w:[1 """x"""]} # no' }) },
    ],
    ['input I { a: Int« = 1→» @x }', { setDefault: at('I.a') }],
    ['type T {\n  «→"A."\n  »a: Int\n}', { setDescription: at('T.a', { description: 'A.' }) }],
    [
      '"""«Old→\nSays \\""" too\n»"""\nscalar S',
      { setDescription: at('S', { description: 'Says """ too' }) },
    ],
    [
      'type T { f(«→"Two\\nlines" »a: Int): Int }',
      { setDescription: at('T.f(a:)', { description: 'Two\nlines' }) },
    ],
    ['«"Old"\n→»# why\nscalar S', { setDescription: at('S') }],
    [
      'enum E { A«→ @deprecated(reason: "Use \\"B\\".")» }',
      { setDeprecation: at('E.A', { reason: 'Use "B".' }) },
    ],
    ['enum E { A @deprecated(reason: «"a"→"b"») }', { setDeprecation: at('E.A', { reason: 'b' }) }],
    ['enum E { A« @deprecated→» @x }', { setDeprecation: at('E.A') }],
    ['"type" «type→input» T { a: Int } extend «type→input» T @x', { setKind: at('T', { kind: 'INPUT' }) }],
    [
      'directive @d «→repeatable »on «FIELD | →»QUERY«→ | ENUM»',
      { changeDirective: at('@d', { repeatable: true, locations: ['QUERY', 'ENUM'] }) },
    ],
    [
      'directive @d(a: Int) «repeatable →»on «FIELD→ENUM»',
      { changeDirective: at('@d', { repeatable: false, locations: ['ENUM'] }) },
    ],
    [
      'schema { query: «A→B»«→ mutation: M» }',
      { setRoot: { operation: 'QUERY', type: 'B' } },
      { setRoot: { operation: 'MUTATION', type: 'M' } },
    ],
    ['«→schema {\n  query: Query\n}\n\n»type Query\ntype Mutation', { setRoot: { operation: 'MUTATION' } }],
  ]);
});

describe('members, interfaces and applied directives', () => {
  const named = (coordinate, name, more = {}) => ({ coordinate, name, ...more });
  cases([
    [
      'union U«→ = A | B»',
      { addUnionMember: named('U', 'B') },
      { addUnionMember: named('U', 'A', { before: 'B' }) },
    ],
    [
      'union U =\n«  | A # a\n→»  | B # b\n«→  | C\n»',
      { addUnionMember: named('U', 'C') },
      { removeUnionMember: named('U', 'A') },
    ],
    [
      'union U =\n«→  | B # b\n»  | A # a\n«  | B # b\n→»',
      { moveUnionMember: named('U', 'B', { before: 'A' }) },
    ],
    ['scalar S\n«  @a # a\n→»  @b\n«→  @a # a\n»', { moveAppliedDirective: named('S', 'a') }],
    ['union U =« A→»\n«|→» # b\nB', { removeUnionMember: named('U', 'A') }],
    ['union U = «A | →»B«→ | A»', { moveUnionMember: named('U', 'A') }],
    ['type T«→ implements A» @x', { addInterface: named('T', 'A') }],
    ['type T« implements A→» { a: Int }', { removeInterface: named('T', 'A') }],
    ['type T implements «→B & »A« & B→»', { moveInterface: named('T', 'B', { before: 'A' }) }],
    [
      'type T implements A«→ @key(fields: "id")» { id: ID }',
      { applyDirective: named('T', 'key', { arguments: [{ name: 'fields', value: '"id"' }] }) },
    ],
    ['extend schema @a«→ @b»', { applyDirective: named('schema', '@b') }],
    [
      'scalar S @a @«a→b»(«x: 1, →»y: «2→3»«→, z: 4»)',
      {
        changeAppliedDirective: named('S', 'a', {
          index: 1,
          to: 'b',
          arguments: [
            { name: 'y', value: '3' },
            { name: 'z', value: '4' },
          ],
        }),
      },
    ],
    ['scalar S «@a →»@b«→ @a»', { moveAppliedDirective: named('S', 'a', { after: 'b' }) }],
    ['type T {\n  a: Int\n«    @a(x: 1)\n→»    @b\n}', { removeAppliedDirective: named('T.a', 'a') }],
  ]);
});

test('patches are minimal, name their files, and add up over several edits', () => {
  const files = [
    { name: 'a', text: 'type Query { user: User }' },
    { name: 'b', text: 'type User { id: ID }' },
  ];
  const edits = [{ rename: at('User', { to: 'Person' }) }, { rename: at('Person', { to: 'Account' }) }];
  expect(applyEdits(files, edits).patches).toEqual([
    { file: 'a', start: 19, end: 23, text: 'Account' },
    { file: 'b', start: 5, end: 9, text: 'Account' },
  ]);
});

test.each([
  [{ rename: at('Usr', { to: 'A' }) }, /has no Usr\. Did you mean "User"/],
  [{ rename: at('User.nme', { to: 'a' }) }, /has no User\.nme\. Did you mean "name"/],
  [{ rename: at('User', { to: 'Query' }) }, /already has Query/],
  [{ rename: at('User', { to: 'String' }) }, /already has String/],
  [{ rename: at('User', { to: 'A { b: Int } type B' }) }, /not a GraphQL name/],
  [{ rename: at('Int', { to: 'A' }) }, /built in/],
  [{ rename: at('User name', { to: 'A' }) }, /not a schema coordinate/],
  [{ rename: at('User') }, /rename needs to/],
  [{ remove: at('User') }, /used by Query\.user\. Set cascade/],
  [{ remove: at('User.id', { cascade: true }) }, /used by User\. Change that first/],
  [{ addField: at('User', { name: 'name', type: 'ID' }) }, /already has User\.name/],
  [{ addField: at('User', { name: 'a', type: 'ID b: ID' }) }, /is not a type/],
  [{ addField: at('User', { ...b, defaultValue: '1' }) }, /cannot have a default/],
  [{ addField: at('User', { ...b, after: 'nope' }) }, /no nope to place/],
  [{ addEnumValue: at('User', { name: 'A' }) }, /not an enum/],
  [{ setDefault: at('Query.user(id:)', { value: '1) : ID' }) }, /not a GraphQL value/],
  [{ setDescription: at('User', { description: '\ud800' }) }, /would not parse/],
  [{ setKind: at('Query', { kind: 'INPUT' }) }, /has arguments/],
  [{ move: at('User.name', { to: 'Query.user' }) }, /cannot take the field/],
  [{ renam: at('User') }, /Did you mean "rename"/],
])('%j is refused', (edit, cause) => {
  const sdl = 'type Query { user(id: ID): User } type User @key(fields: "id") { id: ID, name: String }';
  const attempt = () => applyEdits(sdl, [{ addType: { kind: 'SCALAR', name: 'S' } }, edit]);
  expect(attempt).toThrow(EditError);
  expect(attempt).toThrow(expect.objectContaining({ index: 1, message: expect.stringMatching(cause) }));
});
