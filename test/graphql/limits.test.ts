import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { beforeAll, describe, expect, test } from 'vitest';
import { connect } from '../support/subscribers.ts';
import { graphql, send, signUp } from '../support/worker.ts';

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(' ');

/** A query whose deepest field is at this level. */
function nested(depth) {
  const path = ['projects(first: 1)', 'nodes'];
  const cycle = ['schemas(first: 1)', 'nodes', 'project'];
  while (path.length < depth - 1) path.push(cycle[(path.length - 2) % cycle.length]);
  return `{ ${path.join(' { ')} { __typename ${'}'.repeat(depth)}`;
}

const aliased = (count) => `{ ${times(count, (index) => `a${index}: __typename`)} }`;
const comments = (count) => `{ __typename } ${'#\n'.repeat(count)}`;
const pages = (first) => `{ projects(first: ${first}) { totalCount } }`;
const WIDE = `query ($n: Int = 100) {
  projects(first: 100) { nodes { schemas(first: 100) { nodes { versions(first: $n) { nodes { number } } } } } }
}`;

let user;
beforeAll(async () => {
  user = await signUp();
});

async function overWebSocket(query, variables) {
  const [{ type, payload }] = await (await connect(user)).subscribe(query, variables);
  return type === 'error' ? { errors: payload } : payload;
}

describe.each([
  ['HTTP', (query, variables) => user.attempt(query, variables)],
  ['WebSocket', overWebSocket],
])('over %s', (_, attempt) => {
  const exceeded = async (...operation) => {
    const { errors } = await attempt(...operation);
    if (errors) expect(errors[0].extensions.code).toBe('LIMIT_EXCEEDED');
    return errors?.[0].extensions.limit;
  };

  test.each([
    ['operationDepth', [nested(15)], [nested(16)]],
    ['operationAliases', [aliased(30)], [aliased(31)]],
    ['operationTokens', [comments(5000)], [comments(5001)]],
    ['pageSize', [pages(100)], [pages(101)]],
    ['operationCost', [WIDE, { n: 3 }], [WIDE, { n: 4 }]],
  ])('%s holds just at the limit', async (limit, within, beyond) => {
    expect(await exceeded(...within)).toBeUndefined();
    expect(await exceeded(...beyond)).toBe(limit);
  });

  test("a variable's default counts towards the cost", async () => {
    expect(await exceeded(WIDE)).toBe('operationCost');
  });

  test('fragments hide nothing', async () => {
    expect(await exceeded(`{ ...F } fragment F on Query { ... on Query ${nested(16)} }`)).toBe(
      'operationDepth',
    );
    expect(
      await exceeded(`{ ...F ...G } fragment F on Query ${aliased(16)} fragment G on Query { ...F }`),
    ).toBe('operationAliases');
    const doubling = times(
      60,
      (index) => `fragment F${index} on Query { ...F${index + 1} ...F${index + 1} }`,
    );
    expect(await exceeded(`{ ...F0 } ${doubling} fragment F60 on Query { __typename }`)).toBe(
      'operationCost',
    );
  });

  test('a long or repetitive request is refused', async () => {
    expect(await exceeded(`{ ${'__typename '.repeat(4999)}}`)).toBe('operationTokens');
    const { errors } = await attempt(`{ ${'__typename '.repeat(4998)}}`);
    expect(errors).toMatchObject([
      { message: expect.stringContaining('same fields'), extensions: { code: 'LIMIT_EXCEEDED' } },
    ]);
  });

  test('nesting that would overflow the stack is refused', async () => {
    expect(await exceeded('{a'.repeat(20_000))).toBe('operationDepth');
  });
});

test('introspection passes, without signing in', async () => {
  const query = getIntrospectionQuery({
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    inputValueDeprecation: true,
    oneOf: true,
    typeDepth: 20,
  });
  const { data, errors } = await graphql(query);
  expect(errors).toBeUndefined();
  expect(buildClientSchema(data).getMutationType().getFields()).toHaveProperty('saveSchema');
});

test('a body over the limit is refused in GraphQL’s shape, naming the limit on schemas too', async () => {
  const response = await send('/graphql', { json: { query: ' '.repeat(20 * 1024 * 1024) } });
  expect(response.status).toBe(413);
  expect((await response.json()).errors).toMatchObject([
    { message: expect.stringMatching(/20 MiB.*4 MiB/), extensions: { code: 'LIMIT_EXCEEDED' } },
  ]);
});
