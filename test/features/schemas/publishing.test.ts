import { expect, test } from 'vitest';
import { overtakenBy } from '../../support/bindings.ts';
import {
  addMember,
  createSchema,
  mutation,
  publish,
  SDL,
  SDL_WITHOUT_PRICE,
  save,
  schemaQuery,
} from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

const RECORD =
  '{ publication { previous { number } publishedBy { id } approvedBy { id } breakingChanges { coordinate } } }';

/** A schema with these texts as its versions, the first of them published. */
async function history(first, ...later) {
  const owner = await signUp();
  const ids = await createSchema(owner, { sdl: first });
  await owner.run(...publish(ids.schemaId, 1));
  for (const [index, sdl] of later.entries()) await owner.run(...save(ids.schemaId, index + 1, sdl));
  const published = async () =>
    (await owner.run(...schemaQuery(ids.schemaId, '{ published { number } }'))).published.number;
  return { owner, published, ...ids };
}

test('breaking changes need approval, and the approver is recorded', async () => {
  const { owner, projectId, schemaId, published } = await history(SDL, SDL_WITHOUT_PRICE);
  const editor = await signUp();
  await addMember(owner, projectId, editor, 'EDITOR');

  expect(await editor.fail(...publish(schemaId, 2))).toMatchObject({
    code: 'BREAKING_CHANGE',
    message: expect.stringContaining('Query.price'),
    changes: [{ kind: 'FIELD_REMOVED', coordinate: 'Query.price' }],
  });
  expect(await published()).toBe(1);

  expect((await editor.run(...publish(schemaId, 2, true, RECORD))).publication).toEqual({
    previous: { number: 1 },
    publishedBy: { id: editor.id },
    approvedBy: { id: editor.id },
    breakingChanges: [{ coordinate: 'Query.price' }],
  });
  expect(await published()).toBe(2);
});

test('a break cannot hide behind a harmless version after it', async () => {
  const { owner, schemaId } = await history(SDL, SDL_WITHOUT_PRICE, `"Harmless" ${SDL_WITHOUT_PRICE}`);
  expect((await owner.fail(...publish(schemaId, 3))).code).toBe('BREAKING_CHANGE');
});

test('a break that was undone before publishing needs no approval, and records none', async () => {
  const { owner, schemaId } = await history(SDL, SDL_WITHOUT_PRICE, SDL);
  const { publication } = await owner.run(...publish(schemaId, 3, true, RECORD));
  expect(publication).toMatchObject({ approvedBy: null, breakingChanges: [] });
});

test('the first publication has nothing to break', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  await owner.run(...save(schemaId, 1, SDL_WITHOUT_PRICE));
  expect((await owner.run(...publish(schemaId, 2, false, RECORD))).publication).toMatchObject({
    previous: null,
  });
});

test('an invalid or missing version cannot be published, approved or not', async () => {
  const { owner, schemaId, published } = await history(SDL, `${SDL} type A { b: B }`);
  expect(await owner.fail(...publish(schemaId, 2, true))).toMatchObject({
    code: 'VALIDATION_FAILED',
    message: expect.stringContaining('Unknown type "B"'),
  });
  expect((await owner.fail(...publish(schemaId, 3, true))).code).toBe('NOT_FOUND');
  expect(await published()).toBe(1);
});

test('a rollback is checked like any other, and a repeat is not recorded twice', async () => {
  const { owner, schemaId } = await history(SDL_WITHOUT_PRICE, SDL);
  await owner.run(...publish(schemaId, 2));
  await owner.run(...publish(schemaId, 2));
  expect((await owner.fail(...publish(schemaId, 1))).code).toBe('BREAKING_CHANGE');
  expect((await owner.run(...publish(schemaId, 1, true, RECORD))).publication.previous).toEqual({
    number: 2,
  });

  const { publications } = await owner.run(
    ...schemaQuery(schemaId, '{ publications { nodes { version { number } } } }'),
  );
  expect(publications.nodes.map(({ version }) => version.number)).toEqual([1, 2, 1]);
});

test('a publication that another overtakes is compared with that one', async () => {
  const { owner, schemaId, published } = await history(
    SDL_WITHOUT_PRICE,
    SDL,
    `"Harmless" ${SDL_WITHOUT_PRICE}`,
  );
  const overtaken = overtakenBy(() => owner.run(...publish(schemaId, 2)));
  expect((await owner.fail(...publish(schemaId, 3), overtaken)).code).toBe('BREAKING_CHANGE');
  expect(await published()).toBe(2);
});

test('an approval does not carry over to changes against a version published meanwhile', async () => {
  const { owner, schemaId, published } = await history(
    SDL,
    `${SDL} extend type Query { more: Int }`,
    SDL_WITHOUT_PRICE,
  );
  const approve = (replacesVersion) =>
    mutation('publishSchema', { schemaId, version: 3, approveBreaking: true, replacesVersion });
  const refusal = { code: 'CONFLICT', publishedVersion: 2 };

  expect(
    await owner.fail(
      ...approve(),
      overtakenBy(() => owner.run(...publish(schemaId, 2))),
    ),
  ).toMatchObject(refusal);
  expect(await owner.fail(...approve(1))).toMatchObject(refusal);
  await owner.run(...approve(2));
  expect(await published()).toBe(3);
});
