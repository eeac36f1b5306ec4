import { buildSchema, introspectionFromSchema } from 'graphql';
import { expect, test } from 'vitest';
import { diff, toSdl } from '../../src/engine/index.ts';

const SDL = `
  schema { query: Root }
  "The root." type Root { find(by: Key, old: Int = 1 @deprecated): [String!] }
  input Key @oneOf { id: ID, name: String }
  directive @tag(name: String!) repeatable on FIELD`;
const introspection = introspectionFromSchema(buildSchema(SDL));

test.each([
  ['bare', introspection],
  ['wrapped in data', { data: introspection }],
])('%s introspection says what its SDL says', (_, json) => {
  expect(diff(SDL, toSdl(JSON.stringify(json, null, 2)))).toEqual([]);
});

test('SDL passes through untouched', () => {
  expect(toSdl(SDL)).toBe(SDL);
});

test.each([
  ['{"errors":[{"message":"Introspection is off"}]}', /answered with an error: Introspection is off/],
  ['{"name":"a-package"}', /no "__schema"/],
  ['{"data":{"__schema":{"queryType":{"name":"Query"},"types":[]}}}', /incomplete.*Query/],
  ['{"data":{"__schema":', /cut short/],
])('names what is wrong with %s', (text, cause) => {
  expect(() => toSdl(text)).toThrow(cause);
});
