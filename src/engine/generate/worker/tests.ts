import { exampleOf } from '../../language/example.ts';
import { isTime } from '../../plan/kinds.ts';
import { isOwnId } from '../../plan/links.ts';
import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { block, lines } from '../code/layout.ts';
import { type GeneratedFile, starter } from '../output.ts';
import { isNonNull, isRequired } from '../schema/type-text.ts';
import { callOf, literal, objectOf } from '../typescript/syntax.ts';
import type { Backend } from './backend.ts';
import { lib } from './body.ts';
import type { Column, TypeTable } from './tables.ts';
import { depthOf, literalOf } from './values.ts';
import { usesTokens } from './wiring.ts';
import { ObjectWriter } from './write/objects.ts';

/** Tests to build on: each runs one root field against a row in every table, all of which have the id 1. */
export function testFile(backend: Backend): GeneratedFile {
  const { schema, database, symbols } = backend;
  const inserts = database.typeTables.map(
    (table) => `store.db.insert(${table.code}).values(${sampleRow(backend, table)})`,
  );
  const tests = schema.roots
    .filter(({ rootOf }) => rootOf !== 'SUBSCRIPTION')
    .flatMap((root) => root.fields.flatMap((field) => testsFor(backend, root, field)));
  const body = lines(tests);
  const signIn = body.includes('tokenFor(') && tokenHelper(backend);
  const helpers = [
    'call',
    body.includes('codeOf(') && 'codeOf',
    signIn && 'env',
    'reset',
    inserts.length > 0 && 'store',
  ].filter(Boolean);
  const answers = block(
    "test('the API answers', async () => {",
    `expect(await call('{ __typename }')).toEqual({ data: { __typename: '${schema.requireQueryRoot().name}' } });`,
    '});',
  );
  const text = symbols.file(
    'test/api.test',
    `beforeEach(() => ${callOf('reset', ...inserts)});`,
    signIn,
    answers,
    tests,
  );
  const [, imports = '', rest] = /^((?:import [^;]*;\n)*)\n?(.*)$/s.exec(text) ?? [];
  const head = [
    "import { beforeEach, expect, test } from 'vitest';",
    imports.trimEnd() || null,
    `import { ${helpers.join(', ')} } from './support.js';`,
  ];
  return starter('test/api.test.ts', `${lines(head)}\n\n${rest}`);
}

const oneFor = ({ storage }: Column): string => (storage === 'integer' ? '1' : "'1'");

function sampleRow(backend: Backend, table: TypeTable): string {
  const { values } = backend;
  const sample = (column: Column): string => {
    const { slot, type, key } = column;
    if (column.references || key === 'id') return oneFor(column);
    if (values.holdingOf(type) === 'object')
      return new ObjectWriter(backend, backend.newBody()).of(slot?.named ?? '', []);
    if (slot && isTime(slot) && column.storage !== 'json') return values.nowFor(slot);
    return values.holdingOf(type) === 'string' ? literal(`First ${key}`) : values.blankFor(type);
  };
  return objectOf(
    table.columns.map(
      (column) => isNonNull(column.type) && !column.initial && `${column.key}: ${sample(column)}`,
    ),
  );
}

function tokenHelper({ accounts, symbols }: Backend): string {
  const { users, roleColumn, identification } = accounts;
  if (identification !== 'sessions' || !users)
    return `const tokenFor = (...roles: string[]): Promise<string> => ${lib('signToken', 'env.JWT_SECRET', "{ sub: '1', roles }")};`;
  const role = roleColumn && (roleColumn.storage === 'json' ? '[role]' : 'role');
  const type =
    roleColumn &&
    `NonNullable<typeof ${users.code}.$inferSelect.${roleColumn.key}>${roleColumn.storage === 'json' ? '[number]' : ''}`;
  return block(`async function tokenFor(${type ? `role?: ${type}` : ''}): Promise<string> {`, [
    roleColumn &&
      `if (role) await store.db.update(${users.code}).set(${objectOf([role === roleColumn.key ? role : `${roleColumn.key}: ${role}`])});`,
    `return new ${symbols.add('Auth', 'src/auth')}(store, env.JWT_SECRET, null).signIn(await store.require(${users.code}, 1));`,
  ]);
}

function testsFor(backend: Backend, root: TypeInfo, field: FieldInfo): string[] {
  const { accounts, gaps, plan, database, schema } = backend;
  const intent = plan.intentOf(root.name, field.name);
  const roles = accounts.rolesFor(field);
  const given = field.arguments.filter((argument) => isRequired(argument) || argument.name === 'input');
  const { variables = {} } = exampleOf(schema.types, field.coordinate) ?? {};
  const list = (write: (argument: (typeof given)[number]) => string): string =>
    given.length > 0 ? `(${given.map(write).join(', ')})` : '';
  const selection = schema.isLeaf(field.namedType) ? '' : ' { __typename }';
  const query = `${root.rootOf?.toLowerCase()} ${list(({ name, type }) => `$${name}: ${type}`)} { ${field.name}${list(({ name }) => `${name}: $${name}`)}${selection} }`;
  const values = dataOf(Object.fromEntries(given.map(({ name }) => [name, variables[name]])));
  const test = (title: string, token: string | false, ...expectations: string[]): string =>
    block(
      `test('${field.name} ${title}', async () => {`,
      [
        `const reply = await ${callOf('call', literal(query.replace('  ', ' ')), (given.length > 0 || token) && values, token)};`,
        expectations,
      ],
      '});',
    );
  const leaves = backend.values.leavesIn(backend.values.argumentsIn(given));
  // An example's value may not fit a custom scalar, or be one of the texts that a column takes.
  if (leaves.some(({ slot }) => isTime(slot) && slot.isRequired && !/date/i.test(slot.named))) return [];
  const refusal = roles
    ? [test('refuses a caller who is not signed in', false, "expect(codeOf(reply)).toBe('UNAUTHENTICATED');")]
    : [];

  const table = database.tableOf(intent.entity ?? '');
  const role = roleFor(backend, roles);
  if (
    !table ||
    role === undefined ||
    gaps.notImplemented.has(field.coordinate) ||
    intent.values ||
    intent.isOwn
  )
    return refusal;
  const token = usesTokens(backend) && `await tokenFor(${role})`;
  const required = leaves.filter(({ slot, defaultValue }) => slot.isRequired && defaultValue === null);
  const isById =
    required.length === 1 &&
    isOwnId(backend.model, table.type, required[0]?.slot.name ?? '') &&
    /^(?:ID|Int)!$/.test(required[0]?.type ?? '');
  const isSimple = required.every(
    ({ slot, type }) =>
      !isOwnId(backend.model, table.type, slot.name) &&
      !accounts.isPrivilege(slot) &&
      (!/Ids?$/.test(slot.name) || /ID|Int/.test(type)),
  );
  const succeeds = 'expect(reply.errors).toBeUndefined();';
  const counts = (count: number): string => `expect(await store.all(${table.code})).toHaveLength(${count});`;
  const typename = `{ __typename: '${table.type}' }`;
  const isDirect = field.namedType === table.type;
  const own: [boolean, string, ...string[]][] = [
    [
      intent.action === 'get' && isById && isDirect,
      `finds a ${table.type}`,
      `expect(reply).toEqual({ data: { ${field.name}: ${typename} } });`,
    ],
    [
      intent.action === 'list' &&
        given.length === 0 &&
        isDirect &&
        depthOf(field.type) === 1 &&
        field.arguments.every(({ namedType, defaultValue }) => defaultValue === null || namedType === 'Int'),
      `lists each ${table.type}`,
      `expect(reply).toEqual({ data: { ${field.name}: [${typename}] } });`,
    ],
    [
      /^(?:create|register)$/.test(intent.action) && isSimple && required.length > 0,
      `adds a ${table.type}`,
      succeeds,
      counts(2),
    ],
    [intent.action === 'delete' && isById, `deletes a ${table.type}`, succeeds, counts(0)],
  ];
  const [, title, ...expectations] = own.find(([applies]) => applies) ?? [];
  return title ? [test(title, token, ...expectations), ...refusal] : refusal;
}

/** The argument for `tokenFor`. Undefined if no user can have a role that the field admits. */
function roleFor({ accounts, model }: Backend, roles: readonly string[] = []): string | undefined {
  if (roles.length === 0) return '';
  if (accounts.identification !== 'sessions') return literal(roles[0] as string);
  const values = model.valuesOf(accounts.roleColumn?.slot?.named ?? '');
  const role =
    values.length > 0
      ? values.find((value) => roles.includes(value.toUpperCase()))
      : accounts.roleColumn && roles[0];
  return role && literal(role);
}

function dataOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return literalOf(value ?? null);
  if (Array.isArray(value)) return `[${value.map(dataOf).join(', ')}]`;
  return objectOf(Object.entries(value).map(([key, each]) => `${key}: ${dataOf(each)}`));
}
