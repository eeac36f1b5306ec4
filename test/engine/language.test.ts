import { getVariableValues, Kind, parse, validate, visit } from 'graphql';
import { describe, expect, test } from 'vitest';
import { successorOf } from '../../src/engine/language/definitions.ts';
import { exampleOf } from '../../src/engine/language/example.ts';
import { Navigator } from '../../src/engine/language/navigator.ts';
import { Scanner } from '../../src/engine/language/scanner.ts';
import { forRandom } from '../support/random/dice.ts';
import { randomSchema } from '../support/random/schemas.ts';
import { messy, mistyped } from '../support/random/texts.ts';

const SDL = `directive @auth(role: Role = USER) on FIELD_DEFINITION
enum Role { USER ADMIN }
interface Node { id: ID! }
"Has a User in its description."
type User implements Node { id: ID! friends(first: Int): [User!] @auth(role: ADMIN) }
extend type User { name: String }
type Query { me: User }
`;

const definitionsOf = (sdl) =>
  new Map(
    Navigator.read(sdl)
      .definitionsSince(undefined)
      .changed.map((each) => [each.coordinate, each]),
  );

function tokensOf(text) {
  const scanner = new Scanner(text);
  const tokens = [];
  for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token);
  return { scanner, tokens };
}

describe('the navigator', () => {
  const navigator = Navigator.read(SDL);
  const at = (marked) => SDL.indexOf(marked.replace('|', '')) + marked.indexOf('|');

  test.each([
    ['[Us|er!]', 'User.friends', 'User'],
    ['fir|st', 'User.friends(first:)', 'User.friends(first:)'],
    [' |@auth(role: ADMIN', 'User.friends', '@auth'],
    ['implements Node|', 'User', 'Node'],
    ['name: String|', 'User.name', 'String'],
    ['USER |ADMIN', 'Role.ADMIN', 'Role.ADMIN'],
    ['Has a U|ser', 'User', 'User'],
  ])('at %s is in %s, on %s', (marked, element, symbol) => {
    expect([navigator.elementAt(at(marked)), navigator.symbolAt(at(marked))]).toEqual([element, symbol]);
  });

  test('finds a definition, or the nearest owner that there is', () => {
    const found = (coordinate) => navigator.definitionOf(coordinate)?.start;
    expect(['User', 'User.name', 'User.gone', '@auth(role:)', 'String'].map(found)).toEqual([
      at('type |User implements'),
      at('|name: String'),
      at('type |User implements'),
      at('|role: Role'),
      undefined,
    ]);
  });

  test.each([
    ['User', ['User.friends:5', 'Query.me:7']],
    ['Role.ADMIN', ['User.friends:5']],
    ['Node.id', ['User.id:5']],
    ['@auth', ['User.friends:5']],
    ['Query', []],
  ])('finds the uses of %s', (coordinate, uses) => {
    expect(navigator.usesOf(coordinate).map((use) => `${use.coordinate}:${use.line}`)).toEqual(uses);
  });

  test('tells a duplicate from an extension', () => {
    const twice = Navigator.read(`${SDL}type Query { me: Int }`);
    expect(['Query', 'Query.me', 'User'].map((coordinate) => twice.isDuplicated(coordinate))).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('reads an empty text and no broken one, and reports only what has changed', () => {
    expect(Navigator.read('# nothing\n').definitionsSince(navigator)).toEqual({ order: [], changed: [] });
    expect(Navigator.read('type Query {', navigator)).toBeUndefined();
    const update = Navigator.read(`\n${SDL.replace('name: String', 'name: ID')}`, navigator).definitionsSince(
      navigator,
    );
    expect(update).toMatchObject({
      order: ['@auth', 'Role', 'Node', 'User', 'Query'],
      changed: [{ name: 'User' }],
    });
  });
});

test.each([
  ['User.friends(first:)', 'friends(', 'pals(', 'User.pals(first:)'],
  ['User.friends(first:)', 'first', 'limit', 'User.friends(limit:)'],
  ['User.name', 'name: String', 'age: Int', 'User.name'],
  ['Role.ADMIN', /Role/g, 'Rank', 'Rank.ADMIN'],
  ['@auth(role:)', /@auth/g, '@can', '@can(role:)'],
  ['Role.ADMIN', ' ADMIN }', ' }', 'Role.ADMIN'],
  ['Role.ADMIN', 'USER ADMIN', 'GUEST USER', 'Role.ADMIN'],
])('%s is followed through the change of %s to %s as %s', (coordinate, from, to, successor) => {
  expect(successorOf(coordinate, definitionsOf(SDL), definitionsOf(SDL.replace(from, to)))).toBe(successor);
});

describe('the scanner', () => {
  test('gives each name the role that graphql-js does', () =>
    forRandom(120, (dice) => {
      const text = messy(dice, dice.chance(0.1) ? SDL : randomSchema(dice).sdl);
      const roles = new Map(tokensOf(text).tokens.map(({ start, role }) => [start, role]));
      const check = (role) => (node) =>
        void expect(roles.get((node.name ?? node).loc.start), text).toBe(role);
      visit(parse(text), {
        [Kind.NAMED_TYPE]: check('type'),
        [Kind.FIELD_DEFINITION]: check('field'),
        [Kind.DIRECTIVE]: check('directive'),
        [Kind.ARGUMENT]: check('argument'),
        [Kind.ENUM_VALUE_DEFINITION]: check('constant'),
        [Kind.ENUM]: check('constant'),
        [Kind.OBJECT_TYPE_DEFINITION]: check('definition'),
        [Kind.UNION_TYPE_DEFINITION]: check('definition'),
        [Kind.DIRECTIVE_DEFINITION]: check('definition'),
      });
    }));

  test('takes any text, and leaves out only blanks and commas', () =>
    forRandom(200, (dice) => {
      const text = mistyped(dice, mistyped(dice, SDL));
      const joined = tokensOf(text).tokens.map(({ start, end }) => text.slice(start, end));
      expect(joined.join('').replace(/[\s,]/g, '')).toBe(text.replace(/[\s,]/g, ''));
    }));

  test.each([
    ['type A { b: [', 'type'],
    ['type A { b(c: Int = ', 'value'],
    ['type A { b: Int @', 'directive'],
    ['type A { b: Int @auth(', 'directive-argument'],
    ['type A { b: Int @auth(roles: [X ', 'value'],
    ['type A { b: Int ', 'member'],
    ['type A implements B & ', 'interface'],
    ['union U = A | ', 'union-member'],
    ['directive @a on FIELD | ', 'location'],
    ['extend type ', 'extended'],
    ['type A { type: String }\n', 'keyword'],
    ['type A { b(c: Int\ntype B { d: Int }\n', 'keyword'],
  ])('after %j expects a %s', (text, expects) => {
    expect(tokensOf(text).scanner.expects).toBe(expects);
  });
});

describe('an example', () => {
  test('has the required arguments as variables, and looks through a wrapper', () => {
    const sdl = `type Query { a: Int }  enum Size { S M }  input In { size: Size!, note: String, tags: [String!]! }
      type Mutation { make(input: In!, dryRun: Boolean): Made }  type Made { thing: Thing }  type Thing { id: ID!, old: Int @deprecated }`;
    expect(exampleOf(definitionsOf(sdl), 'Mutation.make')).toEqual({
      query: 'mutation Make($input: In!) {\n  make(input: $input) {\n    thing {\n      id\n    }\n  }\n}\n',
      variables: { input: { size: 'S', tags: ['Some tags'] } },
    });
    expect(exampleOf(definitionsOf(sdl), 'Thing.id')).toBeUndefined();
  });

  test('is valid, with its variables, for every root field', () =>
    forRandom(150, (dice) => {
      const { sdl, schema } = randomSchema(dice);
      const definitions = definitionsOf(sdl);
      for (const { coordinate } of [...definitions.values()]
        .filter(({ rootOf }) => rootOf)
        .flatMap(({ fields }) => fields)) {
        const { query, variables } = exampleOf(definitions, coordinate);
        const document = parse(query);
        expect(validate(schema, document), query).toEqual([]);
        expect(
          getVariableValues(schema, document.definitions[0].variableDefinitions ?? [], variables).errors,
          query,
        ).toBeUndefined();
      }
    }));
});
