import { env } from 'cloudflare:workers';
import { getTableName } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { PASSING_TABLES, SEALED_COLUMNS } from '../../../src/features/backups/contents.ts';
import { ok, signUpAs } from '../../support/accounts.ts';
import { createProject, mutation } from '../../support/operations.ts';
import { runCron, send } from '../../support/worker.ts';

// These share their database with every other test, so a whole backup and its restore are in e2e/.

async function admin({ token }, line, json, options) {
  const [method, path] = line.split(' ');
  const response = await send(`/api/v1/admin/${path}`, { method, token, json, ...options });
  return {
    status: response.status,
    headers: response.headers,
    body: await response.json().catch(() => null),
  };
}

const namesLike = async (pattern) =>
  (
    await env.DB.prepare("select name from sqlite_master where type = 'table' and name glob ? order by 1")
      .bind(pattern)
      .raw()
  ).flat();

test('only an admin who has just signed in can begin, and only into an empty instance', async () => {
  const [manager, boss] = [await signUpAs('manager'), await signUpAs('admin')];
  for (const line of [
    'POST backups',
    'GET backups/x/parts',
    'DELETE backups/x',
    'POST restores',
    'PUT restores/x/parts?name=x',
    'POST restores/x/finish',
  ])
    expect([
      line,
      (await admin(manager, line, line.startsWith('POST') ? { format: 1 } : undefined)).status,
    ]).toEqual([line, 403]);
  expect((await admin(boss, 'POST restores', { format: 1 })).body).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('empty instance'),
  });
  expect((await admin(boss, 'POST restores', { format: 2 })).body.message).toContain('Deploy a later one');
  const sized = async (length) =>
    (await admin(boss, 'PUT restores/x/parts?name=x', undefined, { body: new Uint8Array(length) })).status;
  expect([await sized(20 * 1024 * 1024), await sized(20 * 1024 * 1024 + 1)]).toEqual([404, 413]);
  await env.DB.prepare('update sessions set created_at = 0 where user_id = ?').bind(boss.id).run();
  expect((await admin(boss, 'POST backups')).body.reason).toBe('CONFIRMATION_REQUIRED');
});

test('a backup is of the moment when it began, belongs to its admin, and is cleared away if it is left', async () => {
  const [boss, other] = [await signUpAs('admin'), await signUpAs('admin')];
  const before = await createProject(boss);
  const { id } = await ok(admin(boss, 'POST backups'));
  const after = await createProject(boss);
  await boss.run(...mutation('deleteProject', { projectId: before }, ''));

  const ids = [];
  for (let cursor = `${(await namesLike('backup_copy_*')).indexOf('backup_copy_projects')}.0.0`; ; ) {
    const { headers, body } = await admin(boss, `GET backups/${id}/parts?after=${cursor}`);
    if (!headers.get('X-Part-Name').startsWith('tables/projects/')) break;
    ids.push(...body.rows.map((row) => row[body.columns.indexOf('id')]));
    cursor = headers.get('X-Next-Cursor');
  }
  expect([ids.includes(before), ids.includes(after)]).toEqual([true, false]);
  expect((await admin(other, `GET backups/${id}/parts`)).status).toBe(404);
  expect(
    await env.DB.prepare('select type from audit_events where actor_id = ?').bind(boss.id).raw(),
  ).toContainEqual(['instance.backed_up']);

  await env.DB.exec('update transfers set touched_at = 0');
  await runCron();
  expect([await namesLike('backup_copy_*'), (await admin(boss, `GET backups/${id}/parts`)).status]).toEqual([
    [],
    404,
  ]);
});

test('every table with a sealed column is known to backups', async () => {
  const sealed = await env.DB.prepare(
    "select name from sqlite_master where type = 'table' and sql like '%`sealed%'",
  ).raw();
  expect(new Set(sealed.flat().filter((name) => !PASSING_TABLES.includes(name)))).toEqual(
    new Set(SEALED_COLUMNS.map(({ column }) => getTableName(column.table))),
  );
});
