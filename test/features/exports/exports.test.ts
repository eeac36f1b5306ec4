import { gunzipSync } from 'node:zlib';
import { unpackTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { join } from '../../support/drafts.ts';
import {
  addMember,
  createSchema,
  mutation,
  publish,
  SDL,
  save,
  schemaQuery,
} from '../../support/operations.ts';
import { publish as publishTemplate } from '../../support/registry.ts';
import { upload } from '../../support/uploads.ts';
import { send, signUp } from '../../support/worker.ts';

test('a project exports as plain files, under names that are safe, for its members alone', async () => {
  const [owner, viewer] = [await signUp(), await signUp()];
  const { projectId, schemaId } = await createSchema(owner, { name: '../api' });
  await createSchema(owner, { projectId, name: '..\\API' });
  await addMember(owner, projectId, viewer, 'VIEWER');
  const second = '\uFEFF# Café\r\ntype Query { name: String, price: Int }';
  await owner.run(...publish(schemaId, 1));
  await owner.run(...save(schemaId, 1, second));
  await owner.run(...mutation('setResolverHint', { schemaId, coordinate: 'Query.name', notes: 'Cached' }));
  await owner.run(
    ...mutation('setClientOperations', {
      schemaId,
      client: 'web',
      files: [{ name: 'src/a.graphql', text: '{ name }' }],
    }),
  );
  await owner.run(
    ...mutation('saveGenerator', { projectId, name: 'list', files: [{ path: 'a/b.liquid', text: 'x' }] }),
  );
  const { sandbox } = await owner.run(...schemaQuery(schemaId, '{ sandbox { key } }'));
  await (await join(owner, schemaId)).type('# Mine\n');
  for (const text of ['one', 'two']) await upload(owner, text, { projectId, fileName: 'notes.txt' });
  const template = await publishTemplate(owner, {}, { projectId });

  const exportAs = ({ token }) => send(`/api/v1/projects/${projectId}/export`, { token });
  const entries = await unpackTar(gunzipSync(await (await exportAs(viewer)).bytes()), { strict: true });
  const files = Object.fromEntries(
    entries.map(({ header, data }) => [header.name, Buffer.from(data).toString()]),
  );
  const inFirst = [
    'schema.json',
    'versions/0001.graphql',
    'published.graphql',
    'versions/0002.graphql',
    'schema.graphql',
    'draft.graphql',
    'hints.json',
    'clients/web/src_a.graphql',
    'sandbox.json',
  ];
  expect(Object.keys(files)).toEqual([
    ...inFirst.map((path) => `schemas/_._api/${path}`),
    ...['schema.json', 'versions/0001.graphql', 'schema.graphql'].map((path) => `schemas/_ (2)._API/${path}`),
    'generators/list/a/b.liquid',
    'files/notes.txt',
    'files/notes (2).txt',
    `templates/${template}-1.0.0.tar.gz`,
    'schemaloom.config.json',
    'project.json',
  ]);
  expect(files).toMatchObject({
    'schemas/_._api/published.graphql': SDL,
    'schemas/_._api/schema.graphql': second,
    'schemas/_._api/draft.graphql': expect.stringMatching(/^# Mine\n# Café/),
    'files/notes (2).txt': 'two',
  });
  expect(JSON.parse(files['schemas/_._api/hints.json'])).toEqual({ 'Query.name': { notes: 'Cached' } });
  expect(JSON.parse(files['project.json'])).toMatchObject({
    name: 'Shop',
    members: [{ role: 'OWNER' }, { role: 'VIEWER' }],
    leftOut: [],
  });
  expect(Object.values(files).join()).not.toContain(sandbox.key);
  expect((await exportAs(await signUp())).status).toBe(404);
});
