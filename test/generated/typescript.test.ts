import { buildSchema, getVariableValues, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { generate } from '../../src/engine/generate/index.ts';
import { AWKWARD, TWINS } from '../support/awkward.ts';
import { compile } from './support/compile.ts';
import { projectOf } from './support/project.ts';
import { SCHEMAS } from './support/schemas.ts';

test.each(SCHEMAS)('the types of $name pass strict tsc', async ({ sdl, hints }) => {
  await using project = projectOf('typescript', sdl, { hints });
  expect(await compile(project)).toBe('');
});

test.each(SCHEMAS)('each example of $name validates, and has types that compile', async ({ sdl }) => {
  const servable = generate('yoga', sdl).files.find(({ path }) => path === 'schema.graphql').text;
  const schema = buildSchema(servable, { assumeValid: true });
  const { files } = generate('operations', sdl);
  const operations = files.filter(({ path }) => path.endsWith('.graphql'));
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  expect(operations).toHaveLength(roots.flatMap((root) => Object.keys(root?.getFields() ?? {})).length);

  for (const { path, text } of operations) {
    const document = parse(text);
    const variables =
      files.find((file) => file.path === path.replace(/graphql$/, 'variables.json'))?.text ?? '{}';
    const declared = document.definitions[0].variableDefinitions ?? [];
    expect(validate(schema, document), path).toEqual([]);
    expect(getVariableValues(schema, declared, JSON.parse(variables)).errors, path).toBeUndefined();
  }

  await using project = projectOf('typescript', sdl, {
    operations: operations.map(({ path, text }) => ({ name: path, text })),
  });
  expect(await compile(project)).toBe('');
});

const OPERATIONS = `
  query Find($by: By!, $priced: Boolean! = false) {
    found: find(by: $by) {
      __typename
      ... on Record { ...Basics price @include(if: $priced) grid }
      ... on Error { message }
    }
  }
  fragment Basics on Named { id name }`;

const USES = `
  import type { FindQuery, FindQueryVariables } from './operations.js';
  import type { Resolvers } from './resolvers.js';
  import type * as Schema from './schema.js';
  import type { Money } from './money.js';

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  type Found<Name> = Extract<FindQuery['found'], { __typename: Name }>;

  export const checks: true[] = [
    true as Same<Schema.Record['at'], Date | null>,
    true as Same<Schema.Record['price'], Money | null>,
    true as Same<Schema.Record['grid'], (number[] | null)[] | null>,
    true as Same<Schema.order_by, 'asc' | 'desc'>,
    true as Same<Extract<Schema.OrderBy, \`\${string}createdAt_ASC\`>, '_createdAt_ASC' | 'createdAt_ASC'>,
    true as Same<Found<'Record'>['name'], string>,
    true as Same<Found<'Record'>['price'], Money | null | undefined>,
    true as Same<keyof Found<'Error'>, '__typename' | 'message'>,
    true as Same<keyof Found<'class'>, '__typename'>,
  ];

  export const one: FindQueryVariables = { by: { id: '1' } };
  // @ts-expect-error
  export const two: FindQueryVariables = { by: { id: '1', name: 'A' } };
  // @ts-expect-error
  export const none: FindQueryVariables = { by: {} };
  // @ts-expect-error
  export const nulled: FindQueryVariables = { by: { id: null } };

  export const right: Resolvers<{ user: string }> = {
    RootQuery: { records: async (_, { first }, { user }) => [{ id: user, default: first }] },
    Record: { name: ({ id }, { upper }) => (upper ? id.toUpperCase() : id) },
  };
  // @ts-expect-error
  export const wrongResult: Resolvers = { Record: { name: () => null } };
  // @ts-expect-error
  export const wrongField: Resolvers = { Record: { title: () => '' } };`;

test('the types say what the schema and the operations say', async () => {
  await using project = projectOf('typescript', AWKWARD + TWINS, {
    operations: [{ name: 'find.graphql', text: OPERATIONS }],
    scalars: { DateTime: 'Date', Money: './money.js#Money' },
  });
  project.write('money.ts', 'export interface Money { cents: number }');
  project.write('uses.ts', USES);
  expect(await compile(project)).toBe('');

  project.write('uses.ts', USES.replace("['at'], Date", "['at'], string"));
  await expect(compile(project)).rejects.toThrow('uses.ts');
});
