import { diagnose, diff } from 'schemaloom';
import { expect, test } from 'vitest';

test("the package's root export is the engine", () => {
  expect(diagnose('type Query { "A." a: B }')).toMatchObject([
    { rule: 'known-type-names', coordinate: 'Query.a' },
  ]);
  expect(diff('type Query { a: Int, b: Int }', 'type Query { a: Int }')).toMatchObject([
    { level: 'BREAKING', coordinate: 'Query.b' },
  ]);
});
