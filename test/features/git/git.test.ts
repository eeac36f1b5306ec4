import { env } from 'cloudflare:workers';
import { Buffer } from 'node:buffer';
import { createHmac } from 'node:crypto';
import { beforeEach, expect, test } from 'vitest';
import { localSite } from '../../support/jobs.ts';
import { createSchema, mutation, publish, SDL, save, schemaQuery } from '../../support/operations.ts';
import { GITHUB_TOKEN } from '../../support/stand-ins/client.ts';
import { newRepository } from '../../support/stand-ins/github-repositories.ts';
import { send, signUp } from '../../support/worker.ts';

const PATH = 'api/my schema.graphql';
const withField = (name) => `${SDL}\nextend type Query { ${name}: Int }\n`;

let site;
let owner;
let schemaId;
let repository;
beforeEach(async () => {
  [site, owner, repository] = [localSite(), await signUp(), newRepository(env.GIT_API_URL)];
  ({ schemaId } = await createSchema(owner));
});

async function run([query, variables]) {
  const result = await owner.run(query, variables, site.options);
  await site.drain();
  return result;
}

const linking = (more) =>
  mutation('linkGit', {
    schemaId,
    repository: repository.name,
    branch: 'main',
    path: PATH,
    token: GITHUB_TOKEN,
    ...more,
  });
const state = () =>
  run(schemaQuery(schemaId, '{ latest { number sdl } git { status problem webhookSecret } }'));
const fileText = async (path = PATH) => (await repository.look()).files[path];

async function notify({ ref = 'refs/heads/main', secret, isForm } = {}) {
  const json = JSON.stringify({ ref });
  const body = isForm ? String(new URLSearchParams({ payload: json })) : json;
  const signature = createHmac('sha256', secret ?? (await state()).git.webhookSecret)
    .update(body)
    .digest('hex');
  const headers = {
    'X-GitHub-Event': 'push',
    'X-Hub-Signature-256': `sha256=${signature}`,
    'Content-Type': `application/${isForm ? 'x-www-form-urlencoded' : 'json'}`,
  };
  const { status } = await send(`/api/v1/git/${schemaId}`, {
    method: 'POST',
    body,
    headers,
    ...site.options,
  });
  await site.drain();
  return status;
}

async function inStep(more) {
  await run(linking(more));
  await run(publish(schemaId, 1));
}

test('a publication is one commit with its code, and does not come back as a version', async () => {
  await inStep({ outputs: [{ target: 'TYPESCRIPT', folder: 'web/types' }] });
  const { files, messages } = await repository.look();
  expect(messages).toEqual(['First', 'Publish version 1 of api']);
  expect(files).toMatchObject({ [PATH]: SDL, 'web/types/schema.ts': expect.stringContaining('price') });

  await run(save(schemaId, 1, withField('draft')));
  expect(await notify()).toBe(202);
  expect(await state()).toMatchObject({ latest: { number: 2 }, git: { status: 'SYNCED' } });
  expect((await repository.look()).messages).toHaveLength(2);
});

test('a push becomes one version however often it is told of, and only when that is signed', async () => {
  await inStep();
  await repository.push({ [PATH]: withField('pushed') });
  expect([await notify({ secret: 'a guess' }), await notify({ ref: 'refs/heads/other' })]).toEqual([
    401, 200,
  ]);
  expect((await state()).latest.number).toBe(1);
  await notify({ isForm: true });
  await notify();
  expect((await state()).latest).toEqual({ number: 2, sdl: withField('pushed') });

  await run(publish(schemaId, 2));
  expect((await repository.look()).messages.at(-1)).toBe('A push');
});

test('publishing an earlier version leaves later pushes alone, and a rollback is committed', async () => {
  await inStep({ outputs: [{ target: 'TYPESCRIPT', folder: 'types' }] });
  for (const name of ['second', 'third']) {
    await repository.push({ [PATH]: withField(name) });
    await notify();
  }
  await run(publish(schemaId, 2));
  expect([(await state()).git.status, (await repository.look()).messages.at(-1)]).toEqual([
    'SYNCED',
    'A push',
  ]);

  await run(publish(schemaId, 3, true));
  expect(await fileText('types/schema.ts')).toContain('third');
  await run(publish(schemaId, 2, true));
  expect(await fileText()).toBe(withField('second'));
});

test('a file of over 1 MB in UTF-16 with CRLF is pulled as its text, and left as it is', async () => {
  await inStep();
  const text = `# ${'é'.repeat(600_000)}\n${withField('large')}`;
  await repository.push({
    [PATH]: { base64: Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le').toString('base64') },
  });
  await notify();
  expect((await state()).latest.sdl === text).toBe(true);
  await run(publish(schemaId, 2));
  expect((await repository.look()).messages.at(-1)).toBe('A push');
});

test.each([
  ['REPOSITORY', 'theirs', 3],
  ['SCHEMALOOM', 'ours', 2],
])('when both sides have changed, nothing is written until %s is kept', async (keep, winner, latest) => {
  await inStep();
  await repository.push({ [PATH]: withField('theirs') });
  await run(save(schemaId, 1, withField('ours')));
  await run(publish(schemaId, 2));
  expect(await state()).toMatchObject({
    latest: { number: 2 },
    git: { status: 'CONFLICT', problem: expect.stringContaining('from version 1 to 2') },
  });
  expect(await fileText()).toBe(withField('theirs'));

  await run(mutation('syncGit', { schemaId, keep }));
  expect(await state()).toMatchObject({
    latest: { number: latest, sdl: withField(winner) },
    git: { status: 'SYNCED' },
  });
  expect(await fileText()).toBe(withField(winner));
});

test('a choice does not cover what was pushed after the conflict was shown', async () => {
  await repository.push({ [PATH]: withField('first') });
  await inStep();
  expect((await state()).git).toMatchObject({
    status: 'CONFLICT',
    problem: expect.stringContaining('already'),
  });
  await repository.push({ [PATH]: withField('unseen') });
  await run(mutation('syncGit', { schemaId, keep: 'SCHEMALOOM' }));
  expect([(await state()).git.status, await fileText()]).toEqual(['CONFLICT', withField('unseen')]);
});

test.each([
  ['another file', 'README.md', 'SYNCED', withField('ours')],
  ['the schema', PATH, 'CONFLICT', withField('theirs')],
])('a push to %s in the middle of our commit is not lost', async (_, path, status, text) => {
  await inStep();
  await run(save(schemaId, 1, withField('ours')));
  await repository.trouble({ method: 'PATCH', push: { [path]: withField('theirs') } });
  await run(publish(schemaId, 2));
  await site.wait();
  expect([(await state()).git.status, await fileText(), await fileText(path)]).toEqual([
    status,
    text,
    withField('theirs'),
  ]);
});

test('a 409, a server error and both kinds of rate limit are waited out', async () => {
  await run(linking());
  const reset = String(Math.ceil(Date.now() / 1000) + 1800);
  await repository.trouble(
    {
      method: 'GET',
      status: 403,
      message: 'API rate limit exceeded',
      headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset },
    },
    {
      method: 'POST',
      status: 429,
      message: 'You have exceeded a secondary rate limit.',
      headers: { 'retry-after': '90' },
    },
    { method: 'PATCH', status: 409, message: 'Conflict' },
    { method: 'GET', status: 502, message: 'Server Error' },
  );
  await run(publish(schemaId, 1));
  expect((await state()).git).toMatchObject({
    status: 'SYNCING',
    problem: expect.stringContaining('rate limit'),
  });
  expect([await site.wait(), await site.wait(), await site.wait(), await site.wait()]).toEqual([
    expect.closeTo(1800, -3),
    90,
    60,
    300,
  ]);
  expect([(await state()).git.status, await fileText()]).toEqual(['SYNCED', SDL]);
});

test('generated code follows the schema, leaves edited stubs, and stops at other edits', async () => {
  await inStep({
    outputs: [
      { target: 'YOGA', folder: 'server' },
      { target: 'OPERATIONS', folder: 'examples' },
    ],
  });
  await repository.push({ 'server/src/resolvers/query.ts': 'Mine', 'examples/notes.md': 'Mine' });
  await run(save(schemaId, 1, 'type Query { name: String }'));
  await run(publish(schemaId, 2, true));
  const { files } = await repository.look();
  expect([
    files['server/src/resolvers/query.ts'],
    files['examples/notes.md'],
    files['examples/queries/price.graphql'],
  ]).toEqual(['Mine', 'Mine', undefined]);

  await repository.push({ 'server/src/generated/schema.ts': 'Edited' });
  await run(publish(schemaId, 1));
  expect((await state()).git).toMatchObject({
    status: 'CONFLICT',
    problem: expect.stringContaining('server/src/generated/schema.ts'),
  });
  expect(await fileText('server/src/generated/schema.ts')).toBe('Edited');
});

test('a pushed file that does not parse is reported, and the next push mends that', async () => {
  await inStep();
  await repository.push({ [PATH]: '\ntype {' });
  await notify();
  expect((await state()).git).toMatchObject({
    status: 'FAILED',
    problem: expect.stringContaining(`${PATH} cannot be read at line 2`),
  });
  await repository.push({ [PATH]: withField('mended') });
  await notify();
  expect(await state()).toMatchObject({ latest: { number: 2 }, git: { status: 'SYNCED', problem: null } });
});

test('the token is stored encrypted, and does not move to another repository', async () => {
  await inStep();
  expect(
    JSON.stringify(
      await env.DB.prepare('select * from git_links where schema_id = ?').bind(schemaId).first(),
    ),
  ).not.toContain(GITHUB_TOKEN);
  await run(linking({ token: null, path: 'moved.graphql' }));
  expect(await fileText('moved.graphql')).toBe(SDL);
  expect((await owner.fail(...linking({ token: null, repository: 'acme/other' }))).message).toContain(
    'token: is required',
  );
});

test.each([
  [{ token: 'expired' }, 'does not accept the token'],
  [{ branch: 'gone' }, 'no branch gone'],
  [{ repository: 'https://github.com/acme/bare.git' }, 'acme/bare is empty'],
  [{ repository: 'acme/..' }, 'repository: must be like'],
  [{ branch: '../../x' }, 'branch: must be'],
  [{ path: '../a.graphql' }, 'path: must be relative'],
  [{ outputs: [{ target: 'DOCS', folder: '.github/workflows' }] }, 'must not lead into .github'],
  [{ outputs: [{ target: 'CUSTOM', folder: 'out', generator: 'gone' }] }, 'no generator "gone"'],
])('linking with %j is refused', async (input, cause) => {
  expect((await owner.fail(...linking(input))).message).toContain(cause);
  expect((await state()).git).toBeNull();
});
