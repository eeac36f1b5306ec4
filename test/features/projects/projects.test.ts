import { describe, expect, test } from 'vitest';
import { countRows, overtakenBy } from '../../support/bindings.ts';
import {
  createProject,
  createSchema,
  mutation,
  projectQuery,
  publish,
  save,
  schemaQuery,
} from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

const LIST = `query ($first: Int, $after: String, $search: String, $archived: Boolean = false) {
  projects(first: $first, after: $after, search: $search, archived: $archived) {
    totalCount nodes { name } edges { cursor node { name } } pageInfo { hasNextPage endCursor }
  }
}`;
const names = async (user, variables) =>
  (await user.run(LIST, variables)).nodes.map(({ name }) => name).sort();

test('an update changes what is given and keeps the rest', async () => {
  const owner = await signUp();
  const projectId = await createProject(owner, { description: 'Orders' });
  const update = (input) => owner.run(...mutation('updateProject', { projectId, ...input }));
  const read = () => owner.run(...projectQuery(projectId, '{ name description myRole }'));

  await update({ name: ' Store ' });
  expect(await read()).toEqual({ name: 'Store', description: 'Orders', myRole: 'OWNER' });
  expect(await names(owner, { search: 'store orders' })).toEqual(['Store']);
  await update({ description: null });
  expect(await read()).toEqual({ name: 'Store', description: null, myRole: 'OWNER' });
});

test.each([[''], ['x'.repeat(101)], ['a\0b'], ['\ud800']])('the name %j is refused', async (name) => {
  const error = await (await signUp()).fail(...mutation('createProject', { name }));
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', details: [{ field: 'name' }] });
});

test('an archived project is read-only and off the default list until restored', async () => {
  const owner = await signUp();
  const { projectId, schemaId } = await createSchema(owner);
  await owner.run(...mutation('archiveProject', { projectId }));

  expect(await names(owner)).toEqual([]);
  expect(await names(owner, { archived: true })).toEqual(['Shop']);
  expect(await names(owner, { archived: null })).toEqual(['Shop']);
  expect(await owner.run(...schemaQuery(schemaId, '{ name }'))).toEqual({ name: 'api' });
  expect(await owner.fail(...save(schemaId, 1))).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('archived'),
  });

  await owner.run(...mutation('restoreProject', { projectId }));
  expect(await owner.run(...save(schemaId, 1))).toEqual({ number: 2 });
});

test('a save that an archiving overtakes is not written', async () => {
  const owner = await signUp();
  const { projectId, schemaId } = await createSchema(owner);
  const archive = () => owner.run(...mutation('archiveProject', { projectId }));
  expect((await owner.fail(...save(schemaId, 1), overtakenBy(archive))).message).toMatch(/archived/);
  expect(await countRows('schema_versions', 'schema_id', schemaId)).toBe(1);
});

test('deleting a project leaves nothing of it, and spares the others', async () => {
  const owner = await signUp();
  const { projectId, schemaId } = await createSchema(owner);
  const spared = await createSchema(owner);
  await owner.run(...publish(schemaId, 1));
  expect(await owner.run(...mutation('deleteProject', { projectId }, ''))).toBe(projectId);

  expect(await countRows('project_members', 'project_id', projectId)).toBe(0);
  for (const table of ['schema_versions', 'schema_publications', 'schema_document_parts']) {
    expect(await countRows(table, 'schema_id', schemaId)).toBe(0);
  }
  expect((await owner.run(...schemaQuery(spared.schemaId, '{ latest { sdl } }'))).latest.sdl).toContain(
    'Query',
  );
});

describe('listing', () => {
  test('pages newest first, each project once, while others are added', async () => {
    const owner = await signUp();
    for (const name of 'abcde') await createProject(owner, { name });

    const first = await owner.run(LIST, { first: 3 });
    await createProject(owner, { name: 'f' });
    const second = await owner.run(LIST, { first: 3, after: first.pageInfo.endCursor });

    expect([...first.nodes, ...second.nodes].map(({ name }) => name).join('')).toBe('edcba');
    expect(first).toMatchObject({
      totalCount: 5,
      pageInfo: { hasNextPage: true, endCursor: first.edges[2].cursor },
    });
    expect(second).toMatchObject({ totalCount: 6, pageInfo: { hasNextPage: false } });
  });

  test('searches for every word, in any case and script, with no wildcards', async () => {
    const owner = await signUp();
    const long = 'ж'.repeat(60);
    await createProject(owner, { name: 'Église Straße', description: 'Billing API' });
    await createProject(owner, { name: '100% off_sale', description: long });
    await createProject(await signUp(), { name: 'Billing' });

    expect(await names(owner, { search: 'BILLING église' })).toEqual(['Église Straße']);
    expect(await names(owner, { search: 'strasse' })).toEqual(['Église Straße']);
    expect(await names(owner, { search: 'billing sale' })).toEqual([]);
    for (const search of ['%', '_', long.toUpperCase()])
      expect(await names(owner, { search })).toEqual(['100% off_sale']);
    expect(await names(owner, { search: `" or 1=1 --'` })).toEqual([]);
    expect(await names(owner, { search: ' ' })).toHaveLength(2);
  });

  test('names a bad cursor or page size', async () => {
    const user = await signUp();
    expect(await user.fail(LIST, { after: 'nonsense' })).toMatchObject({ details: [{ field: 'after' }] });
    expect(await user.fail(LIST, { first: -1 })).toMatchObject({ details: [{ field: 'first' }] });
  });
});
