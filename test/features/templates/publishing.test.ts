import { env } from 'cloudflare:workers';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { packArchive } from '../../../src/engine/template/archive.ts';
import { Bucket } from '../../../src/platform/bucket.ts';
import { createScope } from '../../../src/platform/scope.ts';
import { ok } from '../../support/accounts.ts';
import { addMember, createProject, mutation } from '../../support/operations.ts';
import { freshName, publish, registry, tryPublishing } from '../../support/registry.ts';
import { templateFiles, templateTree } from '../../support/templates.ts';
import { runCron, signUp } from '../../support/worker.ts';

const bucket = () => new Bucket(createScope(env, {}));
const statusOf = async (reply) => (await reply).status;

async function keyOf(user, scopes, projectId) {
  const projectIds = [projectId ?? (await createProject(user))];
  return { token: (await ok(user.call('POST api-keys', { name: 'CI', scopes, projectIds }))).key };
}

async function objectOf(name) {
  return `templates/${name}/${await env.DB.prepare('select id from template_releases where name = ?').bind(name).first('id')}.tar.gz`;
}

test('an API key publishes, and the archive comes back from the bucket as it was sent', async () => {
  const [user, name] = [await signUp(), freshName()];
  const archive = new Uint8Array(await packArchive(templateTree({ name, extra: 1 })));
  const manifest = new Blob([JSON.stringify(templateFiles({ name, extra: 1 })['template.json'])]);
  const checksum = createHash('sha256').update(archive).digest('hex');

  expect(await statusOf(tryPublishing(null, archive))).toBe(401);
  expect((await tryPublishing(await keyOf(user, ['write']), archive)).body.message).toContain(
    'needs the publish scope',
  );
  expect(await tryPublishing(await keyOf(user, ['publish']), archive, { manifest })).toMatchObject({
    status: 201,
    body: {
      name,
      version: '1.0.0',
      stability: 'stable',
      checksum,
      size: archive.length,
      warnings: [{ field: 'template.json: extra' }],
    },
  });
  const { body, headers } = await registry(null, `GET ${name}/download`);
  expect([body, headers.get('X-Checksum-SHA256')]).toEqual([archive, checksum]);
  expect(await bucket().read(await objectOf(name))).toEqual(archive);

  await bucket().write(await objectOf(name), Uint8Array.of(1));
  expect((await registry(null, `GET ${name}/download`)).body).toMatchObject({
    code: 'UNAVAILABLE',
    message: expect.stringContaining('checksum'),
  });
});

test('a refusal has every problem, that of the trial generation too, and nothing is kept', async () => {
  const [user, name] = [await signUp(), freshName()];
  const parts = {
    name,
    description: 'Short',
    files: { 'a.liquid': '{{ nope }}' },
    root: { 'README.md': null },
  };
  const { status, body } = await tryPublishing(user, parts, {
    manifest: JSON.stringify({ ...templateFiles(parts)['template.json'], version: '2.0.0' }),
  });
  expect([status, body.code]).toEqual([400, 'VALIDATION_FAILED']);
  expect(body.details.map(({ field }) => field)).toEqual([
    'README.md',
    'template.json: description',
    'files/a.liquid',
    'manifest: description',
    'manifest',
  ]);
  expect(await statusOf(registry(user, `GET ${name}`))).toBe(404);
});

test('a request that is not as curl -F sends it says what is wrong', async () => {
  const user = await signUp();
  const fieldOf = async (reply) => (await reply).body.details[0].field;
  expect(await fieldOf(registry(user, 'POST ', {}))).toBe('body');
  expect(await fieldOf(tryPublishing(user, {}, { template: 'x.tar.gz' }))).toBe('template');
  expect(await fieldOf(tryPublishing(user, {}, { project: 'x' }))).toBe('project');
  expect(await fieldOf(tryPublishing(user, Uint8Array.of(1)))).toBe('archive');
  const headers = { 'Content-Type': 'multipart/form-data; boundary=x' };
  const sized = (length) =>
    statusOf(registry(user, 'POST ', undefined, { headers, body: new Uint8Array(length) }));
  expect([await sized(11 * 1024 * 1024), await sized(11 * 1024 * 1024 + 1)]).toEqual([400, 413]);
});

test('a version never changes, and a name belongs to its publisher, also in a race', async () => {
  const [one, other, name] = [await signUp(), await signUp(), freshName()];
  const statuses = await Promise.all([one, other].map((user) => statusOf(tryPublishing(user, { name }))));
  expect(statuses.toSorted()).toEqual([201, 403]);
  const publisher = statuses[0] === 201 ? one : other;
  const racing = ['1.1.0', '1.1.0+other', '1.2.0'].map((version) =>
    statusOf(tryPublishing(publisher, { name, version })),
  );
  expect((await Promise.all(racing)).toSorted()).toEqual([201, 201, 409]);
  expect((await registry(null, `GET ${name}`)).body.latest).toBe('1.2.0');
  expect(await statusOf(tryPublishing(publisher, { name: 'blog', version: '9.0.0' }))).toBe(403);
});

test('a breaking release needs a major bump', async () => {
  const user = await signUp();
  const name = await publish(user);
  const breaking = (version) => tryPublishing(user, { name, version, compatibility: { breaking: true } });
  expect((await breaking('1.1.0')).body.message).toContain(
    'needs a major version after 1.0.0, such as 2.0.0',
  );
  expect([
    await statusOf(breaking('2.0.0-rc.1')),
    await statusOf(breaking('2.0.0')),
    await statusOf(breaking('2.0.1')),
  ]).toEqual([201, 201, 400]);
});

test('a deprecated version is passed over, and can still be had', async () => {
  const user = await signUp();
  const name = await publish(user);
  await publish(user, { name, version: '1.1.0' });
  const route = `${name}/versions/1.1.0/deprecation`;
  expect(await statusOf(registry(await signUp(), `PUT ${route}`, { message: 'No' }))).toBe(403);
  await ok(registry(user, `PUT ${route}`, { message: 'It loses data.' }));
  expect((await registry(null, `GET ${name}`)).body.version).toBe('1.0.0');
  expect((await registry(null, `GET ${name}?version=1.1.0`)).body).toMatchObject({
    stability: 'deprecated',
    deprecation: 'It loses data.',
  });
  await ok(registry(user, `DELETE ${route}`));
  expect((await registry(null, `GET ${name}`)).body).toMatchObject({ version: '1.1.0', stability: 'stable' });
});

test('a private template does not exist outside its project', async () => {
  const [owner, viewer, stranger] = [await signUp(), await signUp(), await signUp()];
  const projectId = await createProject(owner);
  await addMember(owner, projectId, viewer, 'VIEWER');
  expect(await statusOf(tryPublishing(viewer, { name: freshName() }, { projectId }))).toBe(403);
  expect(await statusOf(tryPublishing(stranger, { name: freshName() }, { projectId }))).toBe(404);
  const name = await publish(owner, {}, { projectId });
  await publish(owner, { name, version: '1.1.0' });

  const routes = ['', '/versions', '/download', '/compatibility', '/analytics', '/reviews'].map((route) => [
    `GET ${name}${route}`,
  ]);
  routes.push([`POST ${name}/generate`, {}], [`POST ${name}/generations`, { success: true, durationMs: 1 }]);
  const viewOf = async (reader) => [
    ...new Set(await Promise.all(routes.map((route) => statusOf(registry(reader, ...route))))),
    (await registry(reader, `GET ?q=${name}`)).body.total,
    JSON.stringify((await registry(reader, 'GET index')).body).includes(name),
  ];
  for (const reader of [viewer, await keyOf(owner, ['read'], projectId)])
    expect(await viewOf(reader)).toEqual([200, 1, true]);
  for (const reader of [null, stranger, await keyOf(owner, ['read'])])
    expect(await viewOf(reader)).toEqual([404, 0, false]);
  expect(await statusOf(registry(stranger, `PUT ${name}/star`))).toBe(404);
  expect(await statusOf(registry(stranger, `PUT ${name}/review`, { rating: 1 }))).toBe(404);
  expect(await statusOf(registry({ token: 'stale' }, 'GET '))).toBe(401);

  const object = await objectOf(name);
  await owner.run(...mutation('deleteProject', { projectId }, ''));
  expect(await viewOf(owner)).toEqual([404, 0, false]);
  await runCron();
  expect(await bucket().read(object)).toBeUndefined();
});

test("a project's owner hands a template over, and a withdrawn name stays taken", async () => {
  const [owner, editor, stranger] = [await signUp(), await signUp(), await signUp()];
  const projectId = await createProject(owner);
  await addMember(owner, projectId, editor, 'EDITOR');
  const name = await publish(editor, {}, { projectId });
  expect(await statusOf(tryPublishing(owner, { name, version: '1.1.0' }))).toBe(403);
  expect(await statusOf(registry(owner, `PUT ${name}/publisher`, { userId: stranger.id }))).toBe(400);
  await ok(registry(owner, `PUT ${name}/publisher`, { userId: owner.id }));
  await publish(owner, { name, version: '1.1.0' });

  expect(await statusOf(registry(editor, `DELETE ${name}`))).toBe(403);
  await ok(registry(owner, `DELETE ${name}`));
  await runCron();
  expect(await statusOf(registry(owner, `GET ${name}`))).toBe(404);
  expect([
    await statusOf(tryPublishing(owner, { name })),
    await statusOf(tryPublishing(stranger, { name })),
  ]).toEqual([409, 403]);
});

test('when the bucket fails nothing is listed, and the same version can be sent again', async () => {
  const [user, name] = [await signUp(), freshName()];
  expect(
    await statusOf(tryPublishing(user, { name }, {}, { bindings: { S3_SECRET_ACCESS_KEY: 'not-the-key' } })),
  ).toBe(503);
  expect(await statusOf(registry(user, `GET ${name}`))).toBe(404);
  await publish(user, { name });
});

test('the limits on templates, versions and bytes are exact', async () => {
  const user = await signUp();
  const name = await publish(user);
  const series = 'with recursive n(i) as (select 1 union all select i + 1 from n where i < ?2)';
  await env.DB.prepare(
    `${series} insert into templates (name, is_built_in, publisher_id, is_private, created_at) select ?1 || i, 0, ?1, 0, 0 from n`,
  )
    .bind(user.id, 98)
    .run();
  expect([
    await statusOf(tryPublishing(user, { name: freshName() })),
    await statusOf(tryPublishing(user, { name: freshName() })),
  ]).toEqual([201, 413]);

  const rest =
    'stability, deprecation, category, summary, is_breaking, folded_text, folded_author, folded_keywords, folded_features, checksum, size, published_at';
  await env.DB.prepare(
    `${series} insert into template_releases select id || i, name, '0.0.' || i, ${rest} from n, template_releases where name = ?1`,
  )
    .bind(name, 498)
    .run();
  expect([
    await statusOf(tryPublishing(user, { name, version: '2.0.0' })),
    await statusOf(tryPublishing(user, { name, version: '3.0.0' })),
  ]).toEqual([201, 413]);
  await env.DB.prepare('delete from templates where publisher_id = ?').bind(user.id).run();

  const archive = await packArchive(templateTree({ name: await publish(user, { name }), version: '2.0.0' }));
  const withRoomFor = async (bytes) => {
    await env.DB.prepare('update template_releases set size = ? where name = ?')
      .bind(1024 ** 3 - bytes, name)
      .run();
    return statusOf(tryPublishing(user, new Uint8Array(archive)));
  };
  expect([await withRoomFor(archive.length - 1), await withRoomFor(archive.length)]).toEqual([413, 201]);
});
