import { printSchema } from 'graphql';
import { expect, test } from 'vitest';
import releasedSdl from '../../contracts/released/api.graphql';
import releasedRest from '../../contracts/released/openapi.json' with { type: 'json' };
import releasedTemplates from '../../contracts/released/templates.json' with { type: 'json' };
import { app } from '../../src/app.ts';
import { diff } from '../../src/engine/index.ts';
import { BUILT_IN_TEXTS, BUILT_IN_VERSIONS } from '../../src/engine/template/built-in-texts.ts';
import { apiSchema } from '../../src/graphql/schema.ts';
import { DESCRIPTIONS } from '../../src/openapi/descriptions.ts';
import { sha256 } from '../../src/platform/secrets.ts';
import { openApiBreaks } from '../support/openapi-breaks.ts';
import { send } from '../support/worker.ts';

const servedRest = async () => (await send('/openapi.json')).json();
const servedSdl = () => `${printSchema(apiSchema())}\n`;

test('/openapi.json has every REST route, and no other', () => {
  const isPage = (path) => path === '/' || path === '/try-it' || path.endsWith('*');
  const routes = app.routes
    .filter(({ method, path }) => method !== 'ALL' && !isPage(path))
    .map(({ method, path }) => `${method} ${path}`);
  expect(new Set(DESCRIPTIONS.keys())).toEqual(new Set(routes));
});

test('what a route takes comes from its own schemas and middleware', async () => {
  const { paths } = await servedRest();
  expect(paths['/api/v1/templates/{name}/review'].put).toMatchObject({
    security: [{ accessToken: [] }],
    parameters: [{ name: 'name', in: 'path' }],
    requestBody: {
      content: {
        'application/json': {
          schema: { required: ['rating'], properties: { rating: { minimum: 1, maximum: 5 } } },
        },
      },
    },
  });
  expect(paths['/api/v1/auth/admin/users'].get.security).toEqual([{ accessToken: [] }]);
  const ids = Object.values(paths).flatMap((methods) =>
    Object.values(methods).map(({ operationId }) => operationId),
  );
  expect(new Set(ids).size).toBe(DESCRIPTIONS.size);
});

test('contracts/ is up to date', async () => {
  await expect(servedSdl()).toMatchFileSnapshot('../../contracts/api.graphql');
  await expect(`${JSON.stringify(await servedRest(), null, 2)}\n`).toMatchFileSnapshot(
    '../../contracts/openapi.json',
  );
});

test('nothing that was released is broken', async () => {
  expect(diff(releasedSdl, servedSdl()).filter(({ level }) => level === 'BREAKING')).toEqual([]);
  expect(openApiBreaks(releasedRest, await servedRest())).toEqual([]);
});

const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;

test.each([
  ['a route that goes', ({ paths }) => delete paths['/health'], 'get /health: is gone'],
  [
    'a field that goes',
    ({ components }) => delete components.schemas.User.properties.email,
    '200.user.email is gone',
  ],
  [
    'a field that can be null',
    ({ components }) => (components.schemas.Review.properties.rating = { type: ['integer', 'null'] }),
    '200.rating has another type',
  ],
  [
    'a status that changes',
    ({ paths }) => delete paths['/api/v1/auth/register'].post.responses[201],
    'no longer answers 201',
  ],
  [
    'a new required field',
    ({ paths }) => bodyOf(paths['/api/v1/auth/login'].post).required.push('deviceId'),
    'body.deviceId is required now',
  ],
  [
    'a tighter bound',
    ({ paths }) => (bodyOf(paths['/api/v1/templates/{name}/review'].put).properties.rating.maximum = 4),
    'has another maximum',
  ],
  [
    'a filter that loses a value',
    ({ paths }) =>
      paths['/api/v1/templates'].get.parameters.find(({ name }) => name === 'category').schema.enum.pop(),
    'has lost a value',
  ],
  [
    'a sign-in that was not needed',
    ({ paths }) => paths['/api/v1/templates'].get.security.shift(),
    'needs other credentials',
  ],
])('%s is a break', (_, change, expected) => {
  const changed = structuredClone(releasedRest);
  change(changed);
  expect(openApiBreaks(releasedRest, changed)).toContainEqual(expect.stringContaining(expected));
});

test('an addition is no break', () => {
  const older = structuredClone(releasedRest);
  const { User } = older.components.schemas;
  delete older.paths['/health'];
  delete User.properties.phone;
  User.required = User.required.filter((name) => name !== 'phone');
  delete bodyOf(older.paths['/api/v1/auth/login'].post).properties.deviceId;
  expect(openApiBreaks(older, releasedRest)).toEqual([]);
});

test('a built-in template that has changed since its release has a new version', async () => {
  const checksums = Object.entries(BUILT_IN_TEXTS).map(([name, files]) => [
    `${name}@${BUILT_IN_VERSIONS[name]}`,
    sha256(JSON.stringify(files)),
  ]);
  await expect(`${JSON.stringify(Object.fromEntries(checksums), null, 2)}\n`).toMatchFileSnapshot(
    '../../contracts/templates.json',
  );
  expect({ ...releasedTemplates, ...Object.fromEntries(checksums) }).toMatchObject(releasedTemplates);
});
