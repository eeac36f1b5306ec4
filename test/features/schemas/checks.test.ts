import { beforeAll, expect, test } from 'vitest';
import { countRows, overtakenBy } from '../../support/bindings.ts';
import {
  createSchema,
  mutation,
  projectQuery,
  publish,
  SDL,
  SDL_WITHOUT_PRICE,
  save,
  schemaQuery,
  setOperations,
} from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

let owner;
beforeAll(async () => {
  owner = await signUp();
});

const configure = (projectId, settings) => mutation('updateCheckSettings', { projectId, ...settings });

/** Version 1 is published, and version 2 waits. */
async function awaitingPublication(first = SDL, second = SDL_WITHOUT_PRICE) {
  const ids = await createSchema(owner, { sdl: first });
  await owner.run(...publish(ids.schemaId, 1));
  await owner.run(...save(ids.schemaId, 1, second));
  return ids;
}

test('a check names the operations that break, and a version keeps its witnesses', async () => {
  const { schemaId } = await awaitingPublication();
  await owner.run(...setOperations(schemaId, 'web', 'query Name { name }\nquery Price { price }'));
  const selection = `{
    latest { suggestedBump changes { witness } }
    check { passed valid against operationCount changes { blocking affectedOperations }
      invalidOperations { client name isNewlyBroken problems { file line column } } }
    text: check(sdl: "type {") { passed diagnostics { rule } } }`;
  expect(await owner.run(...schemaQuery(schemaId, selection))).toEqual({
    latest: { suggestedBump: 'MAJOR', changes: [{ witness: '{\n  price\n}' }] },
    check: {
      passed: false,
      valid: true,
      against: 1,
      operationCount: 2,
      changes: [{ blocking: true, affectedOperations: ['web/Price'] }],
      invalidOperations: [
        {
          client: 'web',
          name: 'Price',
          isNewlyBroken: true,
          problems: [{ file: 'app.graphql', line: 2, column: 15 }],
        },
      ],
    },
    text: { passed: false, diagnostics: [{ rule: 'syntax' }] },
  });
});

test('a project can let through what no known operation uses', async () => {
  const { projectId, schemaId } = await awaitingPublication();
  await owner.run(...configure(projectId, { allowUnusedBreaking: true }));
  expect((await owner.fail(...publish(schemaId, 2))).code).toBe('BREAKING_CHANGE');

  await owner.run(...setOperations(schemaId, 'web', '{ name }'));
  await owner.run(...setOperations(schemaId, 'ios', 'query Price { price }'));
  expect(await owner.fail(...publish(schemaId, 2))).toMatchObject({
    message: expect.stringContaining('breaks 1 known operation (Price)'),
    brokenOperations: [{ client: 'ios' }],
  });

  await owner.run(...mutation('removeClient', { schemaId, client: 'ios' }));
  const record = '{ publication { approvedBy { id } breakingChanges { coordinate blocking } } }';
  expect((await owner.run(...publish(schemaId, 2, false, record))).publication).toEqual({
    approvedBy: null,
    breakingChanges: [{ coordinate: 'Query.price', blocking: false }],
  });
});

test('a project can treat dangerous changes as breaking', async () => {
  const { projectId, schemaId } = await awaitingPublication(
    'type Query { a: E } enum E { A }',
    'type Query { a: E } enum E { A B }',
  );
  await owner.run(...configure(projectId, { dangerousIsBreaking: true }));
  expect(await owner.fail(...publish(schemaId, 2))).toMatchObject({
    code: 'BREAKING_CHANGE',
    breakingCount: 1,
  });
});

test("a project's rules decide what its versions report", async () => {
  const { projectId, schemaId } = await createSchema(owner);
  const rules = [
    { rule: 'require-description', level: 'OFF' },
    { rule: 'naming-convention', level: 'ERROR' },
  ];
  await owner.run(...configure(projectId, { rules, allowUnknownDirectives: true }));
  const sdl = 'type Query { Name: ID @cached }';
  expect(await owner.run(...save(schemaId, 1, sdl, '{ valid diagnostics { rule severity } }'))).toEqual({
    valid: false,
    diagnostics: [{ rule: 'naming-convention', severity: 'ERROR' }],
  });

  const validate = `query ($projectId: ID) { validateSchema(sdl: "${sdl}", projectId: $projectId) { rule } }`;
  expect(await owner.run(validate, { projectId })).toEqual([{ rule: 'naming-convention' }]);
  expect((await (await signUp()).fail(validate, { projectId })).code).toBe('NOT_FOUND');
  expect(
    (await owner.fail(...configure(projectId, { rules: [{ rule: 'naming', level: 'OFF' }] }))).code,
  ).toBe('VALIDATION_FAILED');
});

test('a rule that has grown stricter holds back a newer version, and not a rollback', async () => {
  const { projectId, schemaId } = await awaitingPublication(SDL, SDL);
  await owner.run(...publish(schemaId, 2));
  await owner.run(...save(schemaId, 2));
  await owner.run(...configure(projectId, { rules: [{ rule: 'require-description', level: 'ERROR' }] }));
  expect((await owner.fail(...publish(schemaId, 3))).message).toMatch(/invalid.*no description/);
  expect(await owner.run(...publish(schemaId, 1))).toEqual({ number: 1 });
});

test('two changes to the settings at once both stay', async () => {
  const { projectId } = await createSchema(owner);
  const { bindings } = overtakenBy(() => owner.run(...configure(projectId, { dangerousIsBreaking: true })));
  await owner.run(...configure(projectId, { rules: [{ rule: 'input-name', level: 'INFO' }] }), { bindings });
  const { checkSettings } = await owner.run(
    ...projectQuery(projectId, '{ checkSettings { dangerousIsBreaking rules { rule level } } }'),
  );
  expect(checkSettings.dangerousIsBreaking).toBe(true);
  expect(checkSettings.rules.filter(({ level }) => level !== 'WARNING')).toEqual([
    { rule: 'input-name', level: 'INFO' },
  ]);
});

test("replacing a client's operations leaves nothing behind, even in a race, and spares its twin's", async () => {
  const { schemaId } = await createSchema(owner);
  const stored = () => countRows('schema_document_parts', 'schema_id', schemaId);
  for (const client of ['twin', 'web']) await owner.run(...setOperations(schemaId, client, '{ name }'));
  const before = await stored();
  const { bindings } = overtakenBy(() => owner.run(...setOperations(schemaId, 'web', '{ name price }')));
  await owner.run(...setOperations(schemaId, 'web', '{ price }'), { bindings });

  expect(await stored()).toBe(before);
  expect((await owner.run(...schemaQuery(schemaId, '{ clients { name files { text } } }'))).clients).toEqual([
    { name: 'twin', files: [{ text: '{ name }' }] },
    { name: 'web', files: [{ text: '{ price }' }] },
  ]);
});

test.each([
  ['{ name', /app\.graphql: cannot be read at line 1, column 7/],
  ['fragment F on Query { name }', /hold no query/],
  [`{ name } #${'.'.repeat(4 * 1024 * 1024)}`, /over the limit of 4 MiB/],
])('operations that cannot be used are refused: %#', async (text, cause) => {
  const { schemaId } = await createSchema(owner);
  expect((await owner.fail(...setOperations(schemaId, 'web', text))).message).toMatch(cause);
});
