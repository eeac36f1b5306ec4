import { beforeEach, expect, test } from 'vitest';
import { ok } from '../../support/accounts.ts';
import { createSchema, mutation, publish, SDL, save } from '../../support/operations.ts';
import { send, signUp } from '../../support/worker.ts';

const LATER = `${SDL}\n# Café`;

let owner;
let projectId;
let schemaId;
let created;
beforeEach(async () => {
  owner = await signUp();
  ({ projectId, schemaId } = await createSchema(owner));
  created = await owner.run(...mutation('createArtifactKey', { schemaId, name: 'Gateway' }, '{ id key }'));
});

const get = (path, headers, id = schemaId) =>
  send(`/artifacts/v1/${id}/${path}`, { headers: { 'X-Hive-CDN-Key': created.key, ...headers } });

test('it serves what is published, with a tag that holds until the next publication', async () => {
  expect((await get('sdl')).status).toBe(404);
  await owner.run(...publish(schemaId, 1));
  await owner.run(...save(schemaId, 1, LATER));
  const first = await get('sdl');
  const etag = first.headers.get('ETag');
  expect([await first.text(), await (await get('sdl.graphql')).text()]).toEqual([SDL, SDL]);
  for (const known of [etag, `"other", W/${etag}`]) {
    const again = await get('sdl', { 'If-None-Match': known });
    expect([again.status, again.headers.get('ETag')]).toEqual([304, etag]);
  }
  expect((await get('version/2/sdl')).status).toBe(404);

  await owner.run(...publish(schemaId, 2));
  expect(await (await get('sdl', { 'If-None-Match': etag })).text()).toBe(LATER);
  expect(await (await get('version/1/services')).json()).toEqual([{ name: 'api', sdl: SDL, url: null }]);
});

test('a key opens its own schema’s artifacts, nothing else, and not once it is revoked', async () => {
  await owner.run(...publish(schemaId, 1));
  const other = (await createSchema(owner, { projectId, name: 'other' })).schemaId;
  expect((await get('sdl', {}, other)).status).toBe(401);
  expect((await send(`/artifacts/v1/${schemaId}/sdl`)).status).toBe(401);
  expect((await send('/api/upload', { token: created.key })).status).toBe(401);
  await owner.run(...mutation('revokeArtifactKey', { artifactKeyId: created.id }, ''));
  expect((await get('sdl', { 'If-None-Match': '*' })).status).toBe(401);

  const { key } = await ok(
    owner.call('POST api-keys', { name: 'CI', scopes: ['read'], projectIds: [projectId] }),
  );
  expect((await get('sdl', { 'X-Hive-CDN-Key': key })).status).toBe(200);
});
