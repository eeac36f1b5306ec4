import { execute, isIntrospectionType, isObjectType, parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/graphql/assemble.ts';
import { admittedRoles } from '../../src/graphql/auth-directive.ts';
import { apiSchema } from '../../src/graphql/schema.ts';
import { AppError } from '../../src/platform/errors.ts';

const ownTypes = () => Object.values(apiSchema().getTypeMap()).filter((type) => !isIntrospectionType(type));

test('every type, field, argument and enum value is described', () => {
  const elements = ownTypes().flatMap((type) => {
    const members = [...Object.values(type.getFields?.() ?? {}), ...(type.getValues?.() ?? [])];
    return [type, ...members, ...members.flatMap(({ args }) => args ?? [])];
  });
  expect(elements.length).toBeGreaterThan(100);
  expect(elements.filter(({ description }) => !description).map(String)).toEqual([]);
});

test('no field is closed by accident', () => {
  const auth = apiSchema().getDirective('auth');
  const closed = ownTypes()
    .filter(isObjectType)
    .flatMap((type) =>
      Object.values(type.getFields()).filter((field) => admittedRoles(auth, type, field).length === 0),
    );
  expect(closed.map(String)).toEqual([]);
});

describe('@auth', () => {
  const schema = assemble([
    {
      typeDefs: `
        extend type Query { unruled: Int, report: Report @auth }
        extend type Mutation { unused: Int }
        extend type Subscription { unused: Int }
        type Report @auth(roles: [MANAGER, ADMIN]) {
          byType: Int
          wider: Int @auth
          narrower: Int @auth(roles: [ADMIN])
        }`,
      resolvers: { Query: { unruled: () => 1, report: () => ({ byType: 1, wider: 1, narrower: 1 }) } },
    },
  ]);
  const document = parse('{ unruled report { byType wider narrower } }');
  const refusals = async (actor) => {
    const { errors } = await execute({ schema, document, contextValue: { actor } });
    return errors.map(({ path, originalError }) => `${path.at(-1)} ${originalError.code}`);
  };

  test.each([
    ['user', ['unruled FORBIDDEN', 'byType FORBIDDEN', 'narrower FORBIDDEN']],
    ['manager', ['unruled FORBIDDEN', 'narrower FORBIDDEN']],
    ['admin', ['unruled FORBIDDEN']],
  ])("a field's rule replaces its type's, and no rule admits nobody: %s", async (role, expected) => {
    expect(await refusals({ caller: { role } })).toEqual(expected);
  });

  test('nothing is open without signing in', async () => {
    expect(await refusals(new AppError('UNAUTHENTICATED', ''))).toEqual([
      'unruled UNAUTHENTICATED',
      'report UNAUTHENTICATED',
    ]);
  });
});

test('a resolver without a field stops assembly', () => {
  expect(() => assemble([{ typeDefs: '', resolvers: { PageInfo: { typo: () => 1 } } }])).toThrow(
    'PageInfo.typo',
  );
});
