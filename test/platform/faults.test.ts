import { env } from 'cloudflare:workers';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  inbox,
  logIn,
  mailedToken,
  newEmail,
  ok,
  readAs,
  secondsPass,
  signUpVerified,
} from '../support/accounts.ts';
import { broken, countRows } from '../support/bindings.ts';
import { join } from '../support/drafts.ts';
import { hostSandbox } from '../support/hosted-sandbox.ts';
import { localSite } from '../support/jobs.ts';
import { createNote } from '../support/notes.ts';
import { createSchema, mutation, SDL, save, schemaQuery } from '../support/operations.ts';
import { freshName, publish, registry, tryPublishing } from '../support/registry.ts';
import { newReceiver } from '../support/stand-ins/receivers.ts';
import { listen, schemaChanged, UPGRADE } from '../support/subscribers.ts';
import { files, put, upload } from '../support/uploads.ts';
import { auth, registration, runCron, send, signIn, signUp } from '../support/worker.ts';

// docs/operations.md has what these expect, as a table.

let owner;
beforeAll(async () => {
  owner = await signUpVerified();
});

const unavailable = (cause) => ({ code: 'UNAVAILABLE', message: expect.stringContaining(cause) });
const refusal = (cause) => ({ status: 503, body: unavailable(cause) });
const replyOf = async (response) => ({ status: response.status, body: await response.json() });

const unreachable = () => Promise.reject(new Error('Network connection lost.'));
const refusing = async () => new Response('Down for repairs', { status: 503 });
const cutOff = (status) => async () =>
  new Response(new ReadableStream({ pull: (stream) => stream.error(new Error('Cut off')) }), { status });

/** Answers in a service's place, until the function that it gives is called. */
function failService(url, answer) {
  const real = globalThis.fetch;
  const spy = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation((target, init) => (String(target).startsWith(url) ? answer() : real(target, init)));
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

/** Options under which every call to an object of this namespace fails, with the runtime's marks on the error. */
function objectsDown(name, marks = { retryable: true }) {
  const fail = () => Promise.reject(Object.assign(new Error('The object was reset.'), marks));
  const stub = () => new Proxy({}, { get: () => fail });
  return { bindings: { [name]: { getByName: stub, get: stub, idFromString: (id) => id } } };
}

describe('KV', () => {
  test('people sign in and work, no ended session is let in, and the blacklist is written later', async () => {
    const down = { bindings: { BLACKLIST: broken(), RATE_LIMITS: broken() } };
    const { accessToken: token, refreshToken } = await ok(logIn(await signUp(), {}, down));
    expect(await readAs(token, down)).toBe('OK');
    expect(await readAs(`${token}x`, down)).toBe('UNAUTHENTICATED');
    await owner.run(...mutation('createProject', { name: 'Meanwhile' }), down);

    await ok(auth('logout', {}, { token, ...down }));
    await runCron(down.bindings);
    expect(await readAs(token, down)).toBe('UNAUTHENTICATED');
    expect((await auth('refresh-token', { refreshToken }, down)).status).toBe(401);
    expect((await files({ token }, 'GET ', undefined, down)).status).toBe(401);

    await runCron();
    expect(await readAs(token)).toBe('UNAUTHENTICATED');
  });

  test('rates are still limited', async () => {
    secondsPass(0);
    const bindings = { RATE_LIMITS: broken(), RATE_LIMIT_SIGN_IN: '1' };
    const guess = () =>
      logIn({ email: newEmail() }, {}, { bindings, headers: { 'CF-Connecting-IP': '192.0.2.77' } });
    expect([(await guess()).status, (await guess()).status]).toEqual([401, 429]);
  });
});

describe('the bucket', () => {
  const STORE = 'file store cannot be reached';

  test.each([
    ['is out of reach', unreachable],
    ['refuses', refusing],
    ['breaks off a refusal', cutOff(500)],
  ])('when it %s, an upload and a publication wait for it, and the rest works', async (_, answer) => {
    const { uploadId } = await put(owner, 'hello');
    const name = freshName();
    const mend = failService(env.S3_BUCKET_URL, answer);
    expect(await files(owner, `PUT complete/${uploadId}`)).toMatchObject(refusal(STORE));
    expect((await files(owner, `GET ${uploadId}`)).body.status).toBe('pending');
    expect((await files(owner, `GET ${uploadId}/download`)).status).toBe(409);
    expect(await tryPublishing(owner, { name })).toMatchObject(refusal(STORE));
    expect(await countRows('templates', 'name', name)).toBe(0);

    mend();
    expect((await files(owner, `PUT complete/${uploadId}`)).body.status).toBe('uploaded');
    await publish(owner, { name });
  });

  test.each([
    ['is out of reach', unreachable],
    ['breaks off a file', cutOff(200)],
  ])('when it %s, an import and a template’s download say so', async (_, answer) => {
    const { projectId } = await createSchema(owner);
    const { uploadId } = await upload(owner, SDL, { fileName: 'a.graphql' });
    const importing = mutation('importSchema', { projectId, name: 'imported', uploadId });
    const download = `GET ${await publish(owner)}/download`;
    const mend = failService(env.S3_BUCKET_URL, answer);
    expect(await owner.fail(...importing)).toMatchObject(unavailable(STORE));
    expect(await registry(owner, download)).toMatchObject(refusal(STORE));

    mend();
    await owner.run(...importing);
    expect((await registry(owner, download)).status).toBe(200);
  });

  test('a deleted file is gone at once, and its bytes when the bucket is back', async () => {
    const { uploadId } = await upload(owner, 'hello');
    const { url } = await ok(files(owner, `GET ${uploadId}/download`));
    const stored = async () => (await (await fetch(url)).text()) === 'hello';
    const mend = failService(env.S3_BUCKET_URL, unreachable);
    await ok(files(owner, `DELETE ${uploadId}`));
    expect((await files(owner, `GET ${uploadId}/download`)).status).toBe(404);
    await env.DB.prepare('update uploads set purge_at = 0 where id = ?').bind(uploadId).run();
    await runCron();

    mend();
    expect(await stored()).toBe(true);
    await runCron();
    expect([await stored(), await countRows('uploads', 'id', uploadId)]).toEqual([false, 0]);
  });
});

describe('the queue', () => {
  /** Runs the jobs of these subjects that the cron trigger finds. It finds other tests' too, which are left. */
  async function catchUp(site, subjects) {
    await runCron(site.options.bindings);
    const ours = site.waiting.splice(0).filter(({ body }) => subjects.includes(body.subject));
    await site.consume(ours);
    await site.drain();
  }

  test('writes succeed, and their deliveries are made once when it is back', async () => {
    const [site, down] = [localSite(), localSite({ JOBS: broken() })];
    const { projectId, schemaId } = await createSchema(owner);
    const { url, got } = await newReceiver(env.TEST_SERVICES);
    const { id } = await owner.run(...mutation('createWebhook', { projectId, url }, '{ id }'), down.options);
    await owner.run(...save(schemaId, 1), down.options);
    const ping = await owner.run(...mutation('testWebhook', { webhookId: id }, '{ id }'), down.options);
    await runCron(down.options.bindings);
    expect(await got()).toEqual([]);

    await catchUp(site, [projectId, ping.id]);
    await catchUp(site, [projectId, ping.id]);
    const types = (await got()).map(({ body }) => JSON.parse(body).type);
    expect([types.length, new Set(types).size]).toEqual([2, 2]);
  });

  test('a file that must be scanned is held back until it has been', async () => {
    const verdict = { status: 200, body: JSON.stringify({ verdict: 'clean' }) };
    const scanner = {
      SCANNER_URL: (await newReceiver(env.TEST_SERVICES, verdict)).url,
      SCANNER_SECRET: `whsec_${btoa('a secret that the scanner shares')}`,
    };
    const { uploadId, status } = await upload(owner, 'hi', {}, { bindings: { ...scanner, JOBS: broken() } });
    expect([status, (await files(owner, `GET ${uploadId}/download`)).status]).toEqual(['scanning', 409]);

    await catchUp(localSite(scanner), [uploadId]);
    expect((await files(owner, `GET ${uploadId}/download`)).status).toBe(200);
  });
});

describe('mail', () => {
  test.each([
    ['is out of reach', unreachable],
    ['refuses', refusing],
    ['breaks off a refusal', cutOff(500)],
  ])('when the carrier %s, a code says so, and other mail is sent once it is back', async (_, answer) => {
    const [member, newcomer, invited] = [await signUpVerified(), newEmail(), newEmail()];
    const { projectId } = await createSchema(member);
    const mend = failService(`${env.TEST_SERVICES}/resend`, answer);
    await ok(auth('register', registration({ email: newcomer })));
    await ok(auth('forgot-password', { email: member.email }));
    await member.run(...mutation('inviteProjectMember', { projectId, email: invited, role: 'VIEWER' }));
    expect(await member.call('POST mfa/setup', { method: 'email' })).toMatchObject(
      refusal('code could not be sent'),
    );
    expect([await inbox(newcomer), await inbox(invited)]).toEqual([[], []]);

    mend();
    secondsPass(60);
    await runCron();
    await runCron();
    expect([(await inbox(newcomer)).length, (await inbox(invited)).length]).toEqual([1, 1]);
    expect((await inbox(member.email)).filter(({ text }) => text.includes('reset'))).toHaveLength(1);
    await ok(auth('verify-email', { token: await mailedToken(newcomer) }));
  });

  test('a second factor that cannot be mailed is still required', async () => {
    const user = await signUpVerified();
    await ok(user.call('POST mfa/setup', { method: 'email' }));
    const [code] = /\d{6}/.exec((await inbox(user.email))[0].text);
    await ok(user.call('POST mfa/enable', { method: 'email', code }));
    failService(`${env.TEST_SERVICES}/resend`, unreachable);
    const { challenge, accessToken } = await ok(logIn(user));
    expect(accessToken).toBeUndefined();
    expect(await auth('mfa/send-code', { challengeId: challenge.id, method: 'email' })).toMatchObject(
      refusal('code could not be sent'),
    );
  });
});

describe('a hub', () => {
  const HUB = 'subscription hub cannot be reached';
  const down = objectsDown('HUBS');

  test('new subscriptions are refused, over WebSocket and SSE', async () => {
    const [query, variables] = schemaChanged((await createSchema(owner)).schemaId);
    expect(await replyOf(await send('/graphql', { headers: UPGRADE, ...down }))).toMatchObject({
      status: 503,
      body: { errors: [{ message: expect.stringContaining(HUB), extensions: { code: 'UNAVAILABLE' } }] },
    });
    const stream = await send('/graphql', {
      token: owner.token,
      json: { query, variables },
      headers: { Accept: 'text/event-stream' },
      ...down,
    });
    expect(await stream.text()).toMatch(new RegExp(`${HUB}.*UNAVAILABLE`));
  });

  test('writes succeed, and later their events reach all but a session that has ended', async () => {
    const { schemaId } = await createSchema(owner);
    const leaver = await signIn(owner.email);
    const staying = await listen(owner, ...schemaChanged(schemaId));
    const leaving = await listen(leaver, ...schemaChanged(schemaId));
    await ok(leaver.call('POST logout', {}, down));
    await owner.run(...save(schemaId, 1), down);
    await runCron(down.bindings);
    expect(await staying.events()).toEqual([]);

    await runCron();
    expect(await staying.events()).toMatchObject([{ version: { number: 2 } }]);
    expect([(await leaving.closed).code, await leaving.drain()]).toEqual([4403, []]);
  });
});

describe('a sandbox’s room', () => {
  const ROOM = "sandbox's room cannot be reached";
  const down = objectsDown('SANDBOXES');
  const ask = async ({ path }, key, options) =>
    replyOf(
      await send(path, { json: { query: '{ oracle }' }, headers: { 'X-Sandbox-Key': key }, ...options }),
    );

  test('its requests and commands say so, a wrong key is still refused, and its rows are kept', async () => {
    const sandbox = await hostSandbox(owner);
    const { schemaId, key, path } = sandbox;
    const { id } = await sandbox.run(createNote('Kept'));
    const failing = await ask(sandbox, key, down);
    expect([failing.status, JSON.stringify(failing.body)]).toEqual([503, expect.stringContaining(ROOM)]);
    expect((await send(path, { headers: UPGRADE, ...down })).status).toBe(503);
    expect((await ask(sandbox, 'sbx_wrong', down)).status).toBe(401);
    for (const operation of [
      mutation('resetSandbox', { schemaId }),
      mutation('importSandboxData', { schemaId, data: {} }),
      schemaQuery(schemaId, '{ sandbox { data } }'),
      schemaQuery(schemaId, '{ sandbox { seeding { seed } } }'),
    ])
      expect(await owner.fail(...operation, down)).toMatchObject(unavailable(ROOM));

    expect(await sandbox.run(`{ note(id: "${id}") { text } }`)).toEqual({ text: 'Kept' });
  });

  test('a key that is rotated meanwhile opens nothing, and hears nothing', async () => {
    const sandbox = await hostSandbox(owner);
    const socket = await sandbox.listen();
    const rotation = mutation('rotateSandboxKey', { schemaId: sandbox.schemaId }, '{ key }');
    const { key } = await owner.run(...rotation, down);

    expect((await ask(sandbox, sandbox.key)).status).toBe(401);
    await sandbox.run(createNote('Secret'), { 'X-Sandbox-Key': key });
    expect(await socket.drain()).toMatchObject([
      { type: 'error', payload: [{ extensions: { code: 'UNAUTHENTICATED' } }] },
    ]);
  });

  test.each([
    [{ remote: true, overloaded: true }, 'UNAVAILABLE'],
    [{ remote: true, durableObjectReset: true }, 'UNAVAILABLE'],
    [{ remote: true }, 'INTERNAL_ERROR'],
  ])('an error marked %j gives %s, so that a bug does not pass for an outage', async (marks, code) => {
    const reset = mutation('resetSandbox', { schemaId: (await createSchema(owner)).schemaId });
    expect((await owner.fail(...reset, objectsDown('SANDBOXES', marks))).code).toBe(code);
  });
});

describe('a draft’s room', () => {
  test('opening it says so, versions can still be saved, and the draft is kept', async () => {
    const down = objectsDown('DRAFTS');
    const { schemaId } = await createSchema(owner);
    await (await join(owner, schemaId)).type('# kept\n');
    const opening = await send(`/api/v1/drafts/${schemaId}`, { headers: { Upgrade: 'websocket' }, ...down });
    expect(await replyOf(opening)).toMatchObject(refusal("draft's room cannot be reached"));
    await owner.run(...save(schemaId, 1), down);

    expect((await join(owner, schemaId)).text()).toBe(`# kept\n${SDL}`);
  });
});

test.each([
  ['SANDBOXES', 'sandboxes', (schemaId) => owner.run(...mutation('resetSandbox', { schemaId }))],
  ['DRAFTS', 'drafts', (schemaId) => join(owner, schemaId)],
])('a deleted schema’s object in %s is emptied once it can be reached', async (name, table, use) => {
  const { projectId, schemaId } = await createSchema(owner);
  await use(schemaId);
  const id = await env.DB.prepare(`select id from ${table} where schema_id = ?`).bind(schemaId).first('id');
  const down = objectsDown(name);
  await owner.run(...mutation('deleteProject', { projectId }, ''), down);
  await runCron(down.bindings);
  expect(await countRows(table, 'id', id)).toBe(1);

  await runCron();
  expect(await countRows(table, 'id', id)).toBe(0);
});
