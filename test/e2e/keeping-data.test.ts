import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { logIn, readInstance, rest } from '../fixtures/instance.ts';
import { workspace } from '../support/cli.ts';
import { mutation } from '../support/operations.ts';
import { runAt, signUpAt, startServer } from '../support/server.ts';

const FIXTURES = readdirSync('test/fixtures', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

describe.each(FIXTURES)('what release %s stored', (release) => {
  const fixture = (name) => resolve('test/fixtures', release, name);
  const { access, contents } = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
  const { schemaloom, pathOf, read, write } = workspace();
  const asUser =
    ({ url }, { token }, more) =>
    (line) =>
      schemaloom(line, '', { SCHEMALOOM_URL: url, SCHEMALOOM_TOKEN: token, ...more });

  async function serve(folder) {
    const server = await startServer(pathOf(folder));
    onTestFinished(server.stop);
    return server;
  }

  test('opens whole, and moves through a backup into an empty instance with other keys', async () => {
    execFileSync('tar', ['-xzf', fixture('stored.tar.gz')], { cwd: pathOf('') });
    const [old, empty] = await Promise.all([serve('data'), serve('empty')]);
    const admin = await logIn(old.url, access.admin);
    const passphrase = { SCHEMALOOM_BACKUP_PASSPHRASE: 'a passphrase' };
    // Enough for several parts of rows and of sandbox data.
    const { id: projectId } = await runAt(
      old.url,
      admin,
      ...mutation('createProject', { name: 'Wide' }, '{ id }'),
    );
    const noise = createHash('shake256', { outputLength: 1_600_000 }).digest('base64');
    const sdl = `type Query { rows: [Row!]! } type Row { id: ID!, body: String, description: String }\n# ${noise}`;
    const { id: schemaId } = await runAt(
      old.url,
      admin,
      ...mutation('createSchema', { projectId, name: 'wide', sdl }, '{ id }'),
    );
    await runAt(old.url, admin, ...mutation('resetSandbox', { schemaId, rowsPerType: 4000 }));
    const wideAt = ({ url }, user) =>
      runAt(url, user, `{ schema(id: "${schemaId}") { latest { sdl } sandbox { data } } }`);
    const wide = await wideAt(old, admin);
    expect(await asUser(old, admin, passphrase)('backup all.backup')).toMatchObject({ code: 0, stderr: '' });
    expect(statSync(pathOf('all.backup')).mode & 0o777).toBe(0o600);
    await runAt(old.url, admin, ...mutation('deleteProject', { projectId }, ''));
    expect(await readInstance(old.url, access)).toMatchObject(contents);

    write('project/main.ts', read('project/main.ts').replace('//', '// My'));
    await asUser(old, admin)('upgrade project');
    expect(read('project/main.ts')).toBe('// My OldApp\n\nport = 8080;\n');
    await asUser(old, admin)('export notes --out notes.tar.gz');
    expect(
      execFileSync('tar', ['-xzOf', pathOf('notes.tar.gz'), 'schemas/api/draft.graphql']).toString(),
    ).toBe(contents.draft);

    const first = await signUpAt(empty.url);
    expect(
      (await asUser(empty, first, { SCHEMALOOM_BACKUP_PASSPHRASE: 'another' })('restore all.backup')).stderr,
    ).toContain('the passphrase is wrong');
    expect(await asUser(empty, first, passphrase)('restore all.backup')).toMatchObject({
      code: 0,
      stderr: '',
    });
    expect((await asUser(empty, first)('export notes --out none.tar.gz')).stderr).toMatch(
      /session has ended/i,
    );
    expect((await asUser(empty, first)('backup all.backup')).stderr).toContain('add --force');
    const restored = await logIn(empty.url, access.admin);
    expect(await wideAt(empty, restored)).toEqual(wide);
    await runAt(empty.url, restored, ...mutation('deleteProject', { projectId }, ''));
    expect(await readInstance(empty.url, access)).toMatchObject(contents);
    expect(
      (await rest(empty.url, restored, 'GET /api/v1/auth/admin/audit?type=instance')).events,
    ).toMatchObject({ 0: { type: 'instance.restored' }, 1: { type: 'instance.backed_up' } });
    expect(
      await runAt(
        empty.url,
        restored,
        ...mutation(
          'revertSchema',
          { schemaId: access.schemaId, baseVersion: 3, toVersion: 1 },
          '{ number }',
        ),
      ),
    ).toEqual({ number: 4 });
  });

  test('as a backup is restored whole, or not at all', async () => {
    const server = await serve('fresh');
    const first = await signUpAt(server.url);
    write('cut.backup', readFileSync(fixture('instance.backup')).subarray(0, -100));
    expect(await asUser(server, first)('restore cut.backup')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('cut short'),
    });

    const { id } = await rest(server.url, first, 'POST /api/v1/admin/restores', { format: 1 });
    const part = (name, json) =>
      rest(server.url, first, `PUT /api/v1/admin/restores/${id}/parts?name=tables/${name}/1.json`, json);
    await expect(part('users', { columns: ['shoe_size'], rows: [] })).rejects.toThrow(
      'users.shoe_size, which this release does not know',
    );
    await part('users', { columns: ['id'], rows: [['half']] });
    await expect(rest(server.url, first, `POST /api/v1/admin/restores/${id}/finish`)).rejects.toThrow(
      'Nothing was restored',
    );

    write('old.backup', readFileSync(fixture('instance.backup')));
    expect(await asUser(server, first)('restore old.backup')).toMatchObject({ code: 0 });
    expect(await readInstance(server.url, access)).toMatchObject(contents);
  });
});
