import { buildSchema, introspectionFromSchema } from 'graphql';
import { expect, test } from 'vitest';
import { diff, toIntrospection, toSdl } from '../../src/engine/index.ts';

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

test('exports what graphql-js would', () => {
  const byName = ({ __schema }) => ({
    ...__schema,
    types: __schema.types.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
  });
  const sdl = `${SDL} scalar Url @specifiedBy(url: "https://example.com") extend type Root { url: Url }`;
  expect(byName(toIntrospection(sdl))).toEqual(byName(introspectionFromSchema(buildSchema(sdl))));
});

test('exports a subgraph that has no query root, and reads it back', () => {
  const sdl = 'extend type User @key(fields: "id") { id: ID! @external }';
  expect(toSdl(JSON.stringify(toIntrospection(sdl)))).toBe('type User {\n  id: ID!\n}\n');
});

test('refuses to export a schema with errors', () => {
  expect(() => toIntrospection('type Query { a: Nope }')).toThrow(/Unknown type "Nope"/);
});

test('directives that introspection cannot show are no change', () => {
  const sdl = 'directive @auth on OBJECT type Query @auth { a: Int }';
  expect(diff(JSON.stringify(toIntrospection(sdl)), sdl)).toEqual([]);
});

test('deep nesting is refused', () => {
  const type = `${'{"kind":"LIST","ofType":'.repeat(50_000)}{"name":"Query"}${'}'.repeat(50_000)}`;
  const query = `{"kind":"OBJECT","name":"Query","interfaces":[],"fields":[{"name":"a","args":[],"type":${type}}]}`;
  expect(() => toSdl(`{"__schema":{"queryType":{"name":"Query"},"types":[${query}]}}`)).toThrow(
    /nested too deeply/,
  );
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
