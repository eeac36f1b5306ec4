import { parse, print } from 'graphql';
import { expect, test } from 'vitest';
import { format } from '../../src/engine/index.ts';
import { forRandom } from '../support/random/dice.ts';
import { randomSchema } from '../support/random/schemas.ts';
import { messy } from '../support/random/texts.ts';

test('lays out a schema and keeps each comment in its place', () => {
  const source = `# Header


schema{query:Query}
   """
      Indented
        prose.
   """ type Query implements &A&B@key(fields:"id"){ # opening
a(x:Int=1,y:[Box]=[{w:1}]):[Int!]!@deprecated   # trailing



  # leading
b("Which." id:ID):Int
search(term:String!,first:Int=20,after:String,orderBy:SearchOrder=RELEVANCE):Results
# closing
} union U=|A|B
union V = A # why
 | B
directive@d(a:Int)repeatable on FIELD|QUERY enum E{A,B} # end`;
  expect(format(source)).toBe(`# Header

schema {
  query: Query
}

"""
Indented
  prose.
"""
type Query implements A & B @key(fields: "id") { # opening
  a(x: Int = 1, y: [Box] = [{ w: 1 }]): [Int!]! @deprecated # trailing

  # leading
  b(
    "Which."
    id: ID
  ): Int
  search(
    term: String!
    first: Int = 20
    after: String
    orderBy: SearchOrder = RELEVANCE
  ): Results
  # closing
}

union U = A | B

union V =
  | A # why
  | B

directive @d(a: Int) repeatable on FIELD | QUERY

enum E {
  A
  B
} # end
`);
});

test.each([
  ['', ''],
  ['# only', '# only\n'],
  ['\uFEFFscalar A\r\nscalar B\r', 'scalar A\n\nscalar B\n'],
  ['query  Q { a # kept\n}', 'query  Q { a # kept\n}\n'],
  ['"""  first\n""" scalar A', '"""  first\n"""\nscalar A\n'],
  [String.raw`"\u00e9" scalar A`, `${String.raw`"\u00e9"`}\nscalar A\n`],
])('%j becomes %j', (source, expected) => {
  expect(format(source)).toBe(expected);
});

test('refuses what does not parse', () => {
  expect(() => format('type {')).toThrow(
    expect.objectContaining({ position: { file: null, line: 1, column: 6 } }),
  );
});

test('changes no meaning, loses no comment, and changes nothing the second time', async () => {
  const comments = (text) => (text.match(/# c\d+\./g) ?? []).sort();
  const more =
    '"Said." schema @a(b: ["""x\n y""", { c: [] }]) { query: Query } extend schema @a extend scalar Url @a';
  await forRandom(200, (dice) => {
    const source = messy(dice, `${randomSchema(dice).sdl} ${more}`, dice.pick([0.02, 0.3]));
    const formatted = format(source);
    expect(print(parse(formatted))).toBe(print(parse(source)));
    expect(comments(formatted)).toEqual(comments(source));
    expect(format(formatted)).toBe(formatted);
  });
});
