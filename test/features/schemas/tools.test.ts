import { buildClientSchema } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { createSchema, mutation, SDL, save, schemaQuery } from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

let owner;
beforeAll(async () => {
  owner = await signUp();
});

const edit = (schemaId, baseVersion, edits) =>
  mutation('editSchema', { schemaId, baseVersion, edits }, '{ number sdl valid }');

test("a diagnostic's fix goes back in as an edit", async () => {
  const { schemaId } = await createSchema(owner, { sdl: 'type Query {\r\n  "A." a: Strng # kept\r\n}' });
  const { latest } = await owner.run(
    ...schemaQuery(schemaId, '{ latest { diagnostics { fix { edits } } } }'),
  );
  expect(await owner.run(...edit(schemaId, 1, latest.diagnostics[0].fix.edits))).toEqual({
    number: 2,
    sdl: 'type Query {\r\n  "A." a: String # kept\r\n}',
    valid: true,
  });
});

test('edits are made all or none, and only on the latest version', async () => {
  const { schemaId } = await createSchema(owner);
  const removal = { remove: { coordinate: 'Query.price' } };
  expect(await owner.fail(...edit(schemaId, 1, [removal, removal]))).toMatchObject({
    code: 'VALIDATION_FAILED',
    details: [{ field: 'edits.1', message: 'The schema has no Query.price.' }],
  });
  expect((await owner.fail(...edit(schemaId, 1, Array(101).fill(removal)))).limit).toBe('edits');
  expect((await owner.run(...edit(schemaId, 1, [removal]))).number).toBe(2);
  expect((await owner.fail(...edit(schemaId, 1, []))).code).toBe('CONFLICT');
});

test('a preview gives the patches', async () => {
  const edits = '[{ addEnumValue: { coordinate: "E", name: "B", before: null } }]';
  expect(
    await owner.run(
      `{ previewEdits(sdl: "enum E { A }", edits: ${edits}) { sdl patches { start end text } } }`,
    ),
  ).toEqual({
    sdl: 'enum E { A B }',
    patches: [{ start: 10, end: 10, text: ' B' }],
  });
});

test("a version's types are data, in pages", async () => {
  const sdl = `type Query { "Finds." find(size: Size = S @deprecated): [Query!] @tag(name: "a") }
    enum Size { S } enum Mood { OK } extend enum Size { M } directive @tag(name: String) on FIELD_DEFINITION`;
  const { schemaId } = await createSchema(owner, { sdl });
  const read = async (selection) =>
    (await owner.run(...schemaQuery(schemaId, `{ latest { ${selection} } }`))).latest;

  const fields =
    'fields { coordinate description type namedType column directives { name arguments { value } } arguments { defaultValue deprecationReason } }';
  expect(
    await read(
      `type(name: "Query") { rootOf ${fields} } none: type(name: "Int") { name } directives { coordinate locations }`,
    ),
  ).toEqual({
    type: {
      rootOf: 'QUERY',
      fields: [
        {
          coordinate: 'Query.find',
          description: 'Finds.',
          type: '[Query!]',
          namedType: 'Query',
          column: 23,
          directives: [{ name: 'tag', arguments: [{ value: '"a"' }] }],
          arguments: [{ defaultValue: 'S', deprecationReason: 'No longer supported' }],
        },
      ],
    },
    none: null,
    directives: [{ coordinate: '@tag', locations: ['FIELD_DEFINITION'] }],
  });

  const { types } = await read(
    'types(kind: ENUM, first: 1) { totalCount nodes { values { name } } pageInfo { endCursor } }',
  );
  expect(types).toMatchObject({ totalCount: 2, nodes: [{ values: [{ name: 'S' }, { name: 'M' }] }] });
  expect(
    (await read(`types(kind: ENUM, after: "${types.pageInfo.endCursor}") { nodes { name } }`)).types.nodes,
  ).toEqual([{ name: 'Mood' }]);
});

test('a version goes to introspection, and that comes back only by way of SDL', async () => {
  const { schemaId } = await createSchema(owner);
  const { introspection } = (await owner.run(...schemaQuery(schemaId, '{ latest { introspection } }')))
    .latest;
  expect(Object.keys(buildClientSchema(JSON.parse(introspection)).getQueryType().getFields())).toEqual([
    'name',
    'price',
  ]);
  expect((await owner.fail(...save(schemaId, 1, introspection))).message).toMatch(/convertSchema/);

  const converted = await owner.run('query ($text: String!) { convertSchema(text: $text, to: SDL) }', {
    text: introspection,
  });
  expect(converted).toBe(await owner.run(`{ formatSchema(sdl: "${SDL}") }`));
  expect(await owner.fail('{ convertSchema(text: "type Query { a: B }", to: INTROSPECTION) }')).toMatchObject(
    {
      code: 'VALIDATION_FAILED',
      line: 1,
      column: 17,
    },
  );
});
