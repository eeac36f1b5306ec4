import { diagnose, diff } from 'schemaloom';
import { generate } from 'schemaloom/generate';
import { expect, test } from 'vitest';

test("the package's root export is the engine", () => {
  expect(diagnose('type Query { "A." a: B }')).toMatchObject([
    { rule: 'known-type-names', coordinate: 'Query.a' },
  ]);
  expect(diff('type Query { a: Int, b: Int }', 'type Query { a: Int }')).toMatchObject([
    { level: 'BREAKING', coordinate: 'Query.b' },
  ]);
});

test('the generators are at schemaloom/generate, with the files that they copy', () => {
  const { files } = generate('fetch', 'type Query { name: String }');
  expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(['client.ts', 'transport.ts']));
});
