import { expect, test } from 'vitest';
import { diff } from '../../src/engine/index.ts';
import { sidesOf } from '../support/marked-text.ts';

/** The changes between the two readings of a text with `«old→new»` in it. */
function changesIn(marked) {
  const [before, after] = sidesOf(marked);
  return diff(before, after, { witnesses: true });
}

test.each([
  [
    'type Query { shop(id: ID!, at: Geo!, note: String): Shop } input Geo { lat: Float!, z: Int } type Shop { id: ID «tax: Int→» }',
    '{ shop(id: "1", at: { lat: 1.5 }) { tax } }',
  ],
  ['type Query { a(n: «Int→Float»): ID }', 'query ($n: Int) { a(n: $n) }'],
  ['type Query { a(n: Int«→!» = 1): ID }', '{ a(n: null) }'],
  [
    'type Query { a(by: [By!]): ID } input By { sizes: [Size] } enum Size { S «M→» }',
    '{ a(by: [{ sizes: [M] }]) }',
  ],
  [
    'type Query { a: ID } directive @d(size: Size) on FIELD enum Size { S «M→» }',
    '{ __typename @d(size: M) }',
  ],
  [
    'type Query { a: ID } directive @d on FIELD «| FRAGMENT_SPREAD→»',
    '{ ...Part @d } fragment Part on Query { __typename }',
  ],
  [
    'type Query { a: ID } «type Subscription { tick: Int }→»',
    'subscription { ... on Subscription { tick } }',
  ],
  [
    'type Query { a: A, n: N } interface N { x: ID } «type→interface» A implements N { x: ID }',
    '{ n { ... on A { __typename } } }',
  ],
  [
    'type Query { a: ID } directive @d(n: «Int→Float») on VARIABLE_DEFINITION | FIELD',
    'query ($n: Int) { __typename @d(n: $n) }',
  ],
  ['type Query { a: «ID→Query» }', '{ a }'],
  [
    'type Query { pet: Pet } union Pet = Cat «| Dog→» type Cat { a: ID } type Dog { a: ID }',
    '{ pet { ... on Dog { __typename } } }',
  ],
  [
    'type Query { pet: Pet } union Pet = Cat | Dog type Cat { age: Int«→!» } type Dog { age: Int }',
    '{ pet { ... on Cat { age } ... on Dog { age } } }',
  ],
])('%s', (marked, witness) => {
  expect(changesIn(marked)[0].witness.replace(/\s+/g, ' ')).toBe(witness);
});

test('a witness goes around what other changes have broken, and prefers a query', () => {
  const changes = changesIn(`
    type Query { «old: Cart→» viewer: Viewer } type Viewer { cart: Cart }
    type Mutation { empty: Cart } type Cart { id: ID «total: Int→» }`);
  expect(changes[1].witness.replace(/\s+/g, ' ')).toBe('{ viewer { cart { total } } }');
});

test.each([
  ['type Query { a: Int«!→» }', /receive null/],
  ['type Query { a: «Int→String» }', /values of another type/],
  ['type Query { a: ID } type Lost { a: ID «b: ID→» }', /No operation on this schema can reach Lost/],
  ['type Query { a: ID } directive @d(n: «Int→Float») on VARIABLE_DEFINITION', /No operation was found/],
  ['type Query { a: Size } enum Size { S «M→» }', /No operation can send it/],
  ['type Query { a: ID } «directive @d on OBJECT→»', /Operations cannot use it/],
])('%s has none, and says why it matters', (marked, reason) => {
  expect(changesIn(marked)).toMatchObject([
    { level: 'BREAKING', witness: null, message: expect.stringMatching(reason) },
  ]);
});

test('an input that requires a tree of others is filled in only so far', () => {
  const inputs = Array.from({ length: 40 }, (_, n) => `input I${n} { a: I${n + 1}!, b: I${n + 1}! }`).join(
    ' ',
  );
  const [{ witness }] = changesIn(`type Query { b: ID «a(i: I0!): ID→» } ${inputs} input I40 { a: ID }`);
  expect(witness).toMatch(/^query \(\s*\$/);
});
