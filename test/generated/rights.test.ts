import { expect, test } from 'vitest';
import { startWorker } from './support/backends.ts';
import { projectOf } from './support/project.ts';

const withAccounts = (rest) => `
  directive @auth(roles: [String!]) on FIELD_DEFINITION
  type Session { token: String! account: Account! }
  type Query { me: Account secrets: [Account!]! @auth(roles: ["ADMIN"]) }
  type Mutation { register(email: String!, password: String!): Session! login(email: String!, password: String!): Session! }
  ${rest}`;

const enter = (api, verb, name) =>
  api.run(
    `mutation { ${verb}(email: "${name}@example.com", password: "a long password") { token account { id } } }`,
  );

const execute = (project, sql) =>
  project.run(['wrangler', 'd1', 'execute', 'DB', '--local', '--command', sql]);

test('a role between a user’s and an administrator’s is no ladder', async () => {
  await using project = projectOf(
    'worker',
    withAccounts(`
    enum Role { ADMIN EDITOR USER }
    type Account { id: ID! email: String! role: Role! emailVerified: Boolean! }
    extend type Mutation {
      createAccount(email: String!, password: String!, role: Role = EDITOR): Account! @auth
      updateAccount(id: ID!, role: Role, password: String): Account! @auth(roles: ["ADMIN", "EDITOR"])
      verifyEmail(token: String!): Boolean!
    }`),
  );
  await project.run(['tsc']);
  const api = await startWorker(project);
  const [editor, user] = [await enter(api, 'register', 'editor'), await enter(api, 'register', 'user')];
  await execute(project, `update accounts set role = 'EDITOR' where id = '${editor.account.id}'`);

  const refusal = (call, { token }) => api.codeOf(`mutation { ${call} }`, token);
  expect(
    await refusal('createAccount(email: "new@example.com", password: "a long password") { id }', user),
  ).toBe('FORBIDDEN');
  expect(await refusal(`updateAccount(id: "${editor.account.id}", role: ADMIN) { id }`, editor)).toBe(
    'FORBIDDEN',
  );
  expect(
    await refusal(`updateAccount(id: "${user.account.id}", password: "taken over") { id }`, editor),
  ).toBe('FORBIDDEN');
  expect(
    await refusal(`updateAccount(id: "${editor.account.id}", password: "my own new one") { id }`, editor),
  ).toBeUndefined();
  expect(await refusal('verifyEmail(token: "guess")', user)).toBe('NOT_IMPLEMENTED');
});

test('roles that are rows count, and only an administrator writes or gives them', async () => {
  await using project = projectOf(
    'worker',
    withAccounts(`
    type Role { id: ID! name: String! accounts: [Account!]! }
    type Account { id: ID! email: String! roles: [Role!]! }
    extend type Query { roles: [Role!]! }
    extend type Mutation {
      createRole(name: String!): Role! @auth
      updateRole(id: ID!, name: String, accountIds: [ID!]): Role! @auth
      assignRole(accountId: ID!, roleId: ID!): Account! @auth
    }`),
  );
  await project.run(['tsc']);
  const api = await startWorker(project);
  const [admin, user] = [await enter(api, 'register', 'admin'), await enter(api, 'register', 'user')];
  const join = /CREATE TABLE `(account_roles|role_accounts)`/.exec(
    project.read('migrations/0000_initial.sql'),
  )[1];
  await execute(
    project,
    `insert into roles values ('r', 'ADMIN'); insert into ${join} (account_id, role_id, position) values ('${admin.account.id}', 'r', 1)`,
  );

  const assign = `mutation { assignRole(accountId: "${user.account.id}", roleId: "r") { id } }`;
  for (const write of [
    assign,
    'mutation { createRole(name: "ROOT") { id } }',
    `mutation { updateRole(id: "r", accountIds: ["${user.account.id}"]) { id } }`,
    '{ secrets { id } }',
  ])
    expect(await api.codeOf(write, user.token), write).toBe('FORBIDDEN');
  await api.run(assign, admin.token);
  expect(await api.run('{ secrets { id } }', user.token)).toHaveLength(2);
});

test.each([
  ['a required column', 'title: text(', 'rank: integer().notNull(), title: text(', 'adds rank as NOT NULL'],
  ['a rebuilt table', "title: text('title').notNull()", "title: text('title')", 'rebuilds books'],
])(
  'a migration with %s is stopped before it can lose or block anything',
  async (_, before, after, message) => {
    await using project = projectOf(
      'worker',
      'type Query { books: [Book!]! } type Book { id: ID! title: String! }',
    );
    const tables = project.read('src/db/tables.ts').replace(before, after);
    project.write(
      'src/db/tables.ts',
      after.includes('integer') ? tables.replace('sqliteTable,', 'integer, sqliteTable,') : tables,
    );
    await expect(project.run(['npm', 'run', 'migrations'])).rejects.toThrow(message);
    await expect(project.serve(['npm', 'start'])).rejects.toThrow(message);
  },
);
