import { Webhook } from 'standardwebhooks';
import { beforeEach, expect, test } from 'vitest';
import {
  addMember,
  createSchema,
  mutation,
  publish,
  SDL,
  SDL_WITHOUT_PRICE,
  schemaQuery,
} from '../../support/operations.ts';
import { send, signUp } from '../../support/worker.ts';

let owner;
let projectId;
let schemaId;
beforeEach(async () => {
  owner = await signUp();
  ({ projectId, schemaId } = await createSchema(owner));
  await owner.run(...publish(schemaId, 1));
});

async function hookFor(...actions) {
  const hook = await owner.run(
    ...mutation('createIncomingHook', { schemaId, name: 'CI', actions }, '{ id url secret }'),
  );
  return async (
    json,
    {
      id = crypto.randomUUID(),
      at = new Date(),
      secret = hook.secret,
      path = new URL(hook.url).pathname,
      alter = (text) => text,
    } = {},
  ) => {
    const body = JSON.stringify(json);
    const headers = {
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(at / 1000)),
      'webhook-signature': new Webhook(secret).sign(id, at, body),
    };
    const response = await send(path, { method: 'POST', body: alter(body), headers });
    return {
      status: response.status,
      body: await response.json(),
      isReplay: response.headers.has('Idempotent-Replayed'),
    };
  };
}

const versions = async () => {
  const { latest, published } = await owner.run(
    ...schemaQuery(schemaId, '{ latest { number } published { number } }'),
  );
  return [latest.number, published.number];
};

test('a signed caller checks, saves and publishes, and gets the diagnostics and the changes', async () => {
  const call = await hookFor('CHECK', 'SAVE', 'PUBLISH');
  const findings = {
    diagnostics: expect.any(Array),
    changes: [{ level: 'BREAKING', coordinate: 'Query.price' }],
  };
  expect(await call({ action: 'check', sdl: SDL_WITHOUT_PRICE })).toMatchObject({
    status: 200,
    body: { passed: false, ...findings },
  });
  expect(await versions()).toEqual([1, 1]);

  const sdl = `# ${'é'.repeat(100_000)}\n${SDL_WITHOUT_PRICE}`;
  expect((await call({ action: 'save', sdl })).body).toMatchObject({ version: 2, saved: true, ...findings });
  expect(await call({ action: 'publish', sdl })).toMatchObject({
    status: 409,
    body: { code: 'BREAKING_CHANGE', version: 2 },
  });
  expect((await call({ action: 'publish', sdl, approveBreaking: true })).body).toMatchObject({
    version: 2,
    saved: false,
    published: true,
  });
  expect(await versions()).toEqual([2, 2]);
});

test('a wrong signature, an altered body, a stale time and an unknown hook are refused', async () => {
  const call = await hookFor('SAVE');
  const attempts = [
    { secret: `whsec_${btoa('a guess')}` },
    { alter: (text) => text.replace('name', 'nome') },
    { at: new Date(Date.now() - 360_000) },
    { at: new Date(Date.now() + 360_000) },
    { path: `/api/v1/hooks/${crypto.randomUUID()}` },
  ];
  for (const attempt of attempts)
    expect((await call({ action: 'save', sdl: SDL_WITHOUT_PRICE }, attempt)).status).toBe(401);
  expect(await versions()).toEqual([1, 1]);
});

test('a replayed id does nothing twice, even at the same moment or after another save', async () => {
  const call = await hookFor('SAVE');
  const first = { action: 'save', sdl: SDL_WITHOUT_PRICE };
  const replies = await Promise.all([1, 2, 3].map(() => call(first, { id: 'one' })));
  const original = replies.find(({ status, isReplay }) => status === 200 && !isReplay);
  await call({ action: 'save', sdl: SDL });
  expect(await call(first, { id: 'one' })).toEqual({ ...original, isReplay: true });
  expect((await call({ ...first, message: 'Another' }, { id: 'one' })).status).toBe(409);
  expect(await versions()).toEqual([3, 1]);
});

test.each([
  [['CHECK'], { action: 'save', sdl: SDL }, 403, 'cannot save'],
  [['PUBLISH'], { action: 'publish', sdl: SDL_WITHOUT_PRICE }, 403, 'cannot save'],
  [['SAVE'], { action: 'save' }, 400, 'sdl: is required'],
  [['SAVE'], { action: 'save', sdl: 'type {' }, 400, 'line 1, column 6'],
  [['SAVE'], { action: 'save', sdl: SDL_WITHOUT_PRICE, baseVersion: 7 }, 409, 'The current version is 1'],
  [['SAVE'], { action: 'save', sdl: SDL_WITHOUT_PRICE, base: 7 }, 400, 'base'],
])('with %j, %j is refused', async (actions, json, status, cause) => {
  expect(await (await hookFor(...actions))(json)).toMatchObject({
    status,
    body: { message: expect.stringContaining(cause) },
  });
  expect(await versions()).toEqual([1, 1]);
});

test('a hook can do no more than its maker can now', async () => {
  const [call, heir] = [await hookFor('CHECK', 'SAVE'), await signUp()];
  await addMember(owner, projectId, heir, 'OWNER');
  await addMember(heir, projectId, owner, 'VIEWER');
  expect([
    (await call({ action: 'check' })).status,
    (await call({ action: 'save', sdl: SDL_WITHOUT_PRICE })).status,
  ]).toEqual([200, 403]);
  await heir.run(...mutation('removeProjectMember', { projectId, userId: owner.id }));
  expect((await call({ action: 'check' })).body.message).toContain('has left the project');
});
