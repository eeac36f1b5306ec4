import { describe, expect, test } from 'vitest';
import { countRows, overtakenBy } from '../../support/bindings.ts';
import {
  createProject,
  createSchema,
  mutation,
  SDL,
  SDL_WITHOUT_PRICE,
  save,
  schemaQuery,
} from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

test('a version keeps its author, time, message and changes', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  await owner.run(
    ...mutation('saveSchema', { schemaId, baseVersion: 1, sdl: SDL_WITHOUT_PRICE, message: 'No price' }),
  );

  const version = '{ number message valid createdBy { id } createdAt changes { level coordinate } }';
  const { versions } = await owner.run(...schemaQuery(schemaId, `{ versions { nodes ${version} } }`));
  const common = {
    valid: true,
    createdBy: { id: owner.id },
    createdAt: expect.stringMatching(/^\d{4}-.+Z$/),
  };
  expect(versions.nodes).toEqual([
    {
      ...common,
      number: 2,
      message: 'No price',
      changes: [{ level: 'BREAKING', coordinate: 'Query.price' }],
    },
    { ...common, number: 1, message: null, changes: [] },
  ]);
});

test('the text comes back exactly as it was saved', async () => {
  const owner = await signUp();
  const sdl =
    "\uFEFF# e\u0301 é 🧵 \0 \u2028 '; drop table schemas; --\r\ntype   Query {\r\ta: Int ,,, }  \n\n";
  const { schemaId } = await createSchema(owner, { sdl });
  expect(await owner.run(...schemaQuery(schemaId, '{ latest { sdl size } }'))).toEqual({
    latest: { sdl, size: new TextEncoder().encode(sdl).length },
  });
});

describe('the optimistic lock', () => {
  test('of 20 concurrent saves from one base, exactly one wins', async () => {
    const owner = await signUp();
    const { projectId, schemaId } = await createSchema(owner);
    const eventsBefore = await countRows('events', 'project_id', projectId);
    const texts = Array.from({ length: 20 }, (_, index) => `type Query { field${index}: Int }`);
    const replies = await Promise.all(texts.map((sdl) => owner.attempt(...save(schemaId, 1, sdl))));

    const refusals = replies.filter(({ errors }) => errors).map(({ errors }) => errors[0].extensions);
    expect(refusals).toEqual(Array(19).fill({ code: 'CONFLICT', currentVersion: 2 }));
    expect(await owner.run(...schemaQuery(schemaId, '{ latest { number sdl } }'))).toEqual({
      latest: { number: 2, sdl: texts[replies.findIndex(({ errors }) => !errors)] },
    });
    expect(await countRows('events', 'project_id', projectId)).toBe(eventsBefore + 1);
  });

  test('holds between the check and the write', async () => {
    const owner = await signUp();
    const { schemaId } = await createSchema(owner);
    const overtaken = overtakenBy(() => owner.run(...save(schemaId, 1)));
    expect(await owner.fail(...save(schemaId, 1), overtaken)).toMatchObject({
      code: 'CONFLICT',
      currentVersion: 2,
    });
  });

  test.each([0, -1, 2])('refuses the base %d when the latest is 1', async (base) => {
    const owner = await signUp();
    const { schemaId } = await createSchema(owner);
    expect(await owner.fail(...save(schemaId, base))).toMatchObject({ code: 'CONFLICT', currentVersion: 1 });
  });
});

test('a revert is a new version with the old text, stored once', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  await owner.run(...save(schemaId, 1, SDL_WITHOUT_PRICE));
  const revert = (toVersion, baseVersion) =>
    mutation(
      'revertSchema',
      { schemaId, toVersion, baseVersion },
      '{ number sdl message revertedTo changes { kind } }',
    );

  expect((await owner.fail(...revert(1, 1))).code).toBe('CONFLICT');
  expect((await owner.fail(...revert(9, 2))).message).toBe('There is no version 9. The latest is 2.');
  const partsBefore = await countRows('schema_document_parts', 'schema_id', schemaId);
  expect(await owner.run(...revert(1, 2))).toEqual({
    number: 3,
    sdl: SDL,
    message: 'Revert to version 1',
    revertedTo: 1,
    changes: [{ kind: 'FIELD_ADDED' }],
  });
  // The one new document is the list of changes.
  expect(await countRows('schema_document_parts', 'schema_id', schemaId)).toBe(partsBefore + 1);
});

test('any two versions compare, in either direction, and history pages', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  await owner.run(...save(schemaId, 1, 'type Query { other: Int }'));
  await owner.run(...save(schemaId, 2, SDL_WITHOUT_PRICE));

  const read = (selection) => owner.run(...schemaQuery(schemaId, `{ ${selection} }`));
  expect(
    await read(
      'on: compare(from: 1, to: 3) { kind } back: compare(from: 3, to: 1) { kind } version(number: 4) { number }',
    ),
  ).toEqual({
    on: [{ kind: 'FIELD_REMOVED' }],
    back: [{ kind: 'FIELD_ADDED' }],
    version: null,
  });

  const page = '{ totalCount nodes { number } pageInfo { hasNextPage endCursor } }';
  const { versions: first } = await read(`versions(first: 2) ${page}`);
  const { versions: second } = await read(`versions(first: 2, after: "${first.pageInfo.endCursor}") ${page}`);
  expect(first).toMatchObject({
    totalCount: 3,
    nodes: [{ number: 3 }, { number: 2 }],
    pageInfo: { hasNextPage: true },
  });
  expect(second).toMatchObject({ nodes: [{ number: 1 }], pageInfo: { hasNextPage: false } });
});

test('text that does not parse is refused with its line and column, and nothing is stored', async () => {
  const owner = await signUp();
  const sdl = 'type Query {\n  name String\n}';
  const refusal = {
    code: 'VALIDATION_FAILED',
    line: 2,
    column: 8,
    message: expect.stringContaining('line 2, column 8'),
  };

  const projectId = await createProject(owner);
  expect(await owner.fail(...mutation('createSchema', { projectId, name: 'api', sdl }))).toMatchObject(
    refusal,
  );
  const { schemaId } = await createSchema(owner, { projectId });
  expect(await owner.fail(...save(schemaId, 1, sdl))).toMatchObject(refusal);
  // Half a character could not come back as it was sent.
  expect((await owner.fail(...save(schemaId, 1, `${SDL} # \ud83e`))).code).toBe('VALIDATION_FAILED');
  expect(await countRows('schema_versions', 'schema_id', schemaId)).toBe(1);
});

test('invalid text is stored with its diagnostics and its changes', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  const selection = '{ valid diagnostics { rule coordinate } changes { coordinate } }';
  expect(
    await owner.run(...save(schemaId, 1, 'type Query { name: String, price: Money }', selection)),
  ).toEqual({
    valid: false,
    diagnostics: [
      { rule: 'known-type-names', coordinate: 'Query.price' },
      { rule: 'require-description', coordinate: 'Query.name' },
      { rule: 'require-description', coordinate: 'Query.price' },
    ],
    changes: [{ coordinate: 'Query.price' }],
  });
});
