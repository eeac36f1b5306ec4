import { expect, test } from 'vitest';
import { overtakenBy } from '../../support/bindings.ts';
import {
  createProject,
  createSchema,
  mutation,
  projectQuery,
  publish,
  SDL,
  save,
  schemaQuery,
} from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

test('a schema goes from draft to published to archived and back', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  const status = async () => (await owner.run(...schemaQuery(schemaId, '{ status }'))).status;
  expect(await status()).toBe('DRAFT');
  await owner.run(...publish(schemaId, 1));
  expect(await status()).toBe('PUBLISHED');

  await owner.run(...mutation('archiveSchema', { schemaId }));
  expect(await status()).toBe('ARCHIVED');
  for (const change of [
    save(schemaId, 1),
    publish(schemaId, 1),
    mutation('renameSchema', { schemaId, name: 'b' }),
  ]) {
    expect(await owner.fail(...change)).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('archived'),
    });
  }

  await owner.run(...mutation('restoreSchema', { schemaId }));
  expect(await status()).toBe('PUBLISHED');
  await owner.run(...mutation('deleteSchema', { schemaId }, ''));
  expect((await owner.fail(...schemaQuery(schemaId, '{ id }'))).code).toBe('NOT_FOUND');
});

test('names are unique within a project, in any case, also in a race', async () => {
  const owner = await signUp();
  const { projectId, schemaId } = await createSchema(owner, { name: 'Öffentlich' });
  const create = (name) => mutation('createSchema', { projectId, name, sdl: SDL });
  expect((await owner.fail(...create('öffentlich'))).code).toBe('CONFLICT');

  const overtaken = overtakenBy(() => owner.run(...create('admin')));
  expect((await owner.fail(...create('Admin'), overtaken)).code).toBe('CONFLICT');

  const rename = (name) => mutation('renameSchema', { schemaId, name }, '{ name }');
  expect((await owner.fail(...rename('ADMIN'))).code).toBe('CONFLICT');
  expect(await owner.run(...rename('ÖFFENTLICH'))).toEqual({ name: 'ÖFFENTLICH' });
});

test("a project's schemas page by name, each page on its own terms", async () => {
  const owner = await signUp();
  const projectId = await createProject(owner);
  for (const name of ['c', 'A', 'd', 'b']) await createSchema(owner, { projectId, name });
  await createSchema(owner, { name: 'another project' });

  const page = '{ totalCount nodes { name } pageInfo { hasNextPage endCursor } }';
  const { schemas } = await owner.run(...projectQuery(projectId, `{ schemas(first: 1) ${page} }`));
  const { start, rest } = await owner.run(
    ...projectQuery(
      projectId,
      `{ start: schemas(first: 2) ${page} rest: schemas(after: "${schemas.pageInfo.endCursor}") ${page} }`,
    ),
  );
  expect(start).toMatchObject({
    totalCount: 4,
    nodes: [{ name: 'A' }, { name: 'b' }],
    pageInfo: { hasNextPage: true },
  });
  expect(rest).toMatchObject({
    nodes: [{ name: 'b' }, { name: 'c' }, { name: 'd' }],
    pageInfo: { hasNextPage: false },
  });
});

test('text is validated and compared without being stored', async () => {
  const user = await signUp();
  const validate =
    'query ($sdl: String!) { validateSchema(sdl: $sdl) { rule severity line column coordinate } }';
  expect(await user.run(validate, { sdl: 'type Query { a: B }' })).toEqual([
    { rule: 'known-type-names', severity: 'ERROR', line: 1, column: 17, coordinate: 'Query.a' },
    { rule: 'require-description', severity: 'WARNING', line: 1, column: 14, coordinate: 'Query.a' },
  ]);
  expect(await user.run(validate, { sdl: 'type {' })).toMatchObject([{ rule: 'syntax', line: 1, column: 6 }]);

  const compare =
    'query ($before: String!, $after: String!) { diffSchemas(before: $before, after: $after) { level coordinate } }';
  expect(await user.run(compare, { before: SDL, after: 'type Query { price: Int }' })).toEqual([
    { level: 'BREAKING', coordinate: 'Query.name' },
  ]);
  for (const after of ['\ntype {', '']) {
    expect(await user.fail(compare, { before: SDL, after })).toMatchObject({
      code: 'VALIDATION_FAILED',
      details: [{ field: 'after' }],
    });
  }
});
