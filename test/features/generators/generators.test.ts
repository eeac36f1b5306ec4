import { beforeEach, expect, test } from 'vitest';
import { generate, TARGETS } from '../../../src/engine/generate/index.ts';
import { apiSchema } from '../../../src/graphql/schema.ts';
import { LIMITS } from '../../../src/platform/limits.ts';
import {
  addMember,
  createSchema,
  mutation,
  projectQuery,
  save,
  setOperations,
} from '../../support/operations.ts';
import { codeOf, graphql, signUp } from '../../support/worker.ts';

const SDL = 'type Query { books: [Book!]! } type Book { id: ID! at: Moment } scalar Moment';

let owner;
let projectId;
let schemaId;

beforeEach(async () => {
  owner = await signUp();
  ({ projectId, schemaId } = await createSchema(owner, { sdl: SDL }));
});

const generating = (input) => [
  'query ($id: ID!, $input: GenerateInput!) { schema(id: $id) { generate(input: $input) { files { path text kind } warnings } } }',
  { id: schemaId, input },
];
const textOf = async (input, user = owner) =>
  (await user.run(...generating(input))).generate.files.map(({ text }) => text).join('\n');
const errorOf = async (operation, { token } = owner) => (await graphql(...operation, { token })).errors[0];
const saving = (name, text, more = {}) =>
  mutation(
    'saveGenerator',
    { projectId, name, files: [{ path: 'out.liquid', text }], ...more },
    '{ name revision }',
  );
const listed = async () =>
  (await owner.run(...projectQuery(projectId, '{ generators { name revision files { text } } }'))).generators;

test('every target of the engine is offered, and gives the engine’s files', async () => {
  const values = apiSchema().getType('GenerateTarget').getValues();
  expect(values.map(({ description }) => description)).toEqual(TARGETS.map(({ summary }) => `${summary}.`));
  for (const [index, { name }] of values.slice(0, -1).entries()) {
    const { files, warnings } = generate(TARGETS[index].name, SDL);
    expect((await owner.run(...generating({ target: name }))).generate).toEqual({
      files: files.map((file) => ({ ...file, kind: file.kind.toUpperCase() })),
      warnings,
    });
  }
});

test('it takes a version or a text, a mapping, a known client, and the schema’s hints and corrections', async () => {
  await owner.run(...save(schemaId, 1, SDL.replace('at:', 'since:')));
  expect(await textOf({ target: 'TYPESCRIPT' })).toContain('since:');
  expect(
    await textOf({ target: 'TYPESCRIPT', version: 1, scalars: [{ scalar: 'Moment', type: 'Date' }] }),
  ).toMatch(/Moment: Date;.* at:/s);
  expect(await textOf({ target: 'GO', sdl: 'type Query { given: Int }' })).toContain('Given(');

  await owner.run(...setOperations(schemaId, 'web', 'query Shelf { books { id } }'));
  expect(await textOf({ target: 'APOLLO_REACT', client: 'web' })).toContain('function useShelfQuery(');

  await owner.run(
    ...mutation('setResolverHint', { schemaId, coordinate: 'Query.books', notes: 'From the archive.' }),
  );
  expect(await textOf({ target: 'YOGA' })).toContain('// From the archive.');
  await owner.run(...mutation('correctPlan', { schemaId, coordinate: 'Query.books', action: 'SAMPLE' }));
  expect(await textOf({ target: 'WORKER' })).toMatch(/Not implemented[^#]*Query\.books/);
});

test.each([
  [{ sdl: 'type Query {\n a: Gone }' }, 'VALIDATION_FAILED', /^Line 2: The schema has errors.*Gone/],
  [{ sdl: SDL, version: 1 }, 'VALIDATION_FAILED', /version/],
  [{ version: 9 }, 'NOT_FOUND', /9/],
  [{ client: 'nobody' }, 'NOT_FOUND', /"nobody"/],
  [{ generator: 'mine' }, 'VALIDATION_FAILED', /only for the CUSTOM target/],
  [{ target: 'CUSTOM' }, 'VALIDATION_FAILED', /templates must be given/],
  [{ target: 'CUSTOM', generator: 'mine' }, 'NOT_FOUND', /"mine"/],
  [
    { target: 'DOCS', client: null, operations: [{ name: 'a.graphql', text: '{ books { id } }' }] },
    'VALIDATION_FAILED',
    /operations/,
  ],
])('%j is refused', async (input, code, message) => {
  expect(await errorOf(generating({ target: 'TYPESCRIPT', ...input }))).toMatchObject({
    message: expect.stringMatching(message),
    extensions: { code },
  });
});

test('one operation cannot ask for run after run', async () => {
  const runs = Array.from({ length: 12 }, (_, n) => `r${n}: generate(input: { target: DOCS }) { warnings }`);
  const { extensions } = await errorOf([`{ schema(id: "${schemaId}") { ${runs.join(' ')} } }`, {}]);
  expect(extensions.code).toBe('LIMIT_EXCEEDED');
});

test('a project’s generator is run by its members, and by nobody else', async () => {
  const [viewer, outsider] = [await signUp(), await signUp()];
  await addMember(owner, projectId, viewer, 'VIEWER');
  await owner.run(...saving('Names', '{{ schema.objects | map: "name" | join }}'));
  expect(await textOf({ target: 'CUSTOM', generator: 'Names' }, viewer)).toBe('Book');

  ({ schemaId } = await createSchema(outsider));
  expect(
    (await errorOf(generating({ target: 'CUSTOM', generator: 'Names' }), outsider)).extensions.code,
  ).toBe('NOT_FOUND');
});

test('of two saves from one revision, one is kept and the other is told', async () => {
  await owner.run(...saving('Mine', 'first', { baseRevision: 0 }));
  expect((await errorOf(saving('Mine', 'again', { baseRevision: 0 }))).message).toContain('already');

  const texts = ['one', 'two'];
  const replies = await Promise.all(
    texts.map((text) => graphql(...saving('Mine', text, { baseRevision: 1 }), { token: owner.token })),
  );
  const winner = replies.findIndex(({ errors }) => !errors);
  expect(codeOf(replies[1 - winner])).toBe('CONFLICT');
  expect(await listed()).toEqual([{ name: 'Mine', revision: 2, files: [{ text: texts[winner] }] }]);

  await owner.run(...mutation('deleteGenerator', { projectId, name: 'Mine' }));
  expect(await listed()).toEqual([]);
});

test('a save that is wrong or too much changes nothing', async () => {
  await owner.run(...saving('Mine', 'kept'));
  expect((await errorOf(saving('Mine', '\n{% if %}'))).message).toMatch(/^out\.liquid, line 2: /);
  expect((await errorOf(saving('Mine', 'a', { files: [{ path: '../a', text: '' }] }))).message).toContain(
    'must be relative',
  );
  expect((await errorOf(saving('Mine', 'é'.repeat(LIMITS.generatorBytes / 2)))).extensions.code).toBe(
    'LIMIT_EXCEEDED',
  );
  expect(await listed()).toEqual([{ name: 'Mine', revision: 1, files: [{ text: 'kept' }] }]);

  for (let count = 1; count < LIMITS.generatorsPerProject; count++)
    await owner.run(...saving(`No. ${count}`, 'a'));
  expect((await errorOf(saving('One more', 'a'))).extensions.code).toBe('LIMIT_EXCEEDED');
});
