import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { applyPatch } from 'diff';
import { expect, test } from 'vitest';
import { patchOf } from '../../src/cli/template/patch.ts';
import { applyChanges } from '../../src/cli/template/transaction.ts';
import { workspace } from '../support/cli.ts';
import { forRandom } from '../support/random/dice.ts';
import { executable, QUESTIONS, templateTree, treeOf } from '../support/templates.ts';

const { schemaloom, write, read, pathOf } = workspace();

function writeTemplate(folder, parts) {
  for (const [path, { bytes, isExecutable }] of templateTree(parts)) {
    write(`${folder}/${path}`, bytes);
    chmodSync(pathOf(`${folder}/${path}`), isExecutable ? 0o755 : 0o644);
  }
}

/** Everything in a folder, with its mode and content. */
const stateOf = (folder) =>
  Object.fromEntries(
    readdirSync(pathOf(folder), { recursive: true })
      .sort()
      .map((path) => {
        const full = join(pathOf(folder), path);
        return [path, [lstatSync(full).mode, lstatSync(full).isFile() && readFileSync(full, 'latin1')]];
      }),
  );

const recordOf = (folder) => JSON.parse(read(`${folder}/.schemaloom/template.json`));

writeTemplate('asks', {
  ...QUESTIONS,
  files: { 'out.liquid': '{{ typeName }} {{ parts | join: "+" }} {{ store }} {{ strict }}' },
});
writeTemplate('v1', { files: { 'a.txt': '1\n2\n3\n4\n', 'old/gone.txt': 'x', run: 'x' } });
writeTemplate('v2', {
  version: '2.0.0',
  files: { 'a.txt': '1\n2\n3\nfour\n', 'new/added.txt': 'x', run: executable('x') },
});

test('new asks each prompt that applies, and takes a choice by its number or its name', async () => {
  const { stderr } = await schemaloom('new asks asked', 'day-one\n1, 2\nkeys\ny\n');
  expect(stderr).toContain('Title? [night-shift] \nParts?\n  1) web\n  2) store\n  3) jobs\n');
  expect(read('asked/out')).toBe('DayOne web+store kv true');
  await schemaloom('new asks few --set title=a', '3\n');
  expect(read('few/out')).toBe('A jobs  false');
});

test('new takes --set and --yes, records them, and writes over nothing', async () => {
  expect(JSON.parse((await schemaloom('new asks set --set parts=store,jobs --yes --json')).stdout)).toEqual({
    template: 'starter',
    version: '1.0.0',
    files: ['out'],
    warnings: [],
  });
  expect(recordOf('set')).toMatchObject({
    template: 'starter',
    version: '1.0.0',
    answers: { title: 'night-shift', parts: ['store', 'jobs'], store: 'd1' },
  });
  expect(await schemaloom('new asks v1 --yes')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('v1 is not empty'),
  });
  expect(await schemaloom('new asks wrong --set title=No --set port=x')).toMatchObject({
    code: 2,
    stderr: 'schemaloom: title: Use small letters.\nschemaloom: port: It must be a number.\n',
  });
  expect(existsSync(pathOf('wrong'))).toBe(false);
});

test('an upgrade keeps edits, backs up what it touches, and needs nothing of the old template', async () => {
  await schemaloom('template pack v1 --out v1.tar.gz');
  await schemaloom('new v1.tar.gz kept --yes');
  rmSync(pathOf('v1.tar.gz'));
  write('kept/a.txt', 'one\n2\n3\n4\n');
  chmodSync(pathOf('kept/a.txt'), 0o600);
  const before = stateOf('kept');
  expect((await schemaloom('upgrade kept --to v2 --dry-run')).stdout).toMatch(
    /-4\n\+four\n.*old mode 100644\nnew mode 100755/s,
  );
  expect(stateOf('kept')).toEqual(before);

  const { code, stdout } = await schemaloom('upgrade kept --to v2 --json');
  const after = stateOf('kept');
  expect([code, after['a.txt'], after.old, after.run[0] & 0o100, recordOf('kept').version]).toEqual([
    0,
    [0o100600, 'one\n2\n3\nfour\n'],
    undefined,
    0o100,
    '2.0.0',
  ]);
  const backup = stateOf(`kept/${JSON.parse(stdout).backup}`);
  for (const path of ['a.txt', 'run', 'old/gone.txt', '.schemaloom/template.json'])
    expect(backup[path]).toEqual(before[path]);

  expect(await schemaloom('upgrade kept --to v1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('add --allow-downgrade'),
  });
  expect(stateOf('kept')).toEqual(after);
  await schemaloom('upgrade kept --to v1 --allow-downgrade');
  expect(read('kept/a.txt')).toBe('one\n2\n3\n4\n');
});

test('a conflict gets markers and exit code 1', async () => {
  await schemaloom('new v1 clash --yes');
  write('clash/a.txt', '1\n2\n3\nvier\n');
  expect(await schemaloom('upgrade clash --to v2')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('conflict  a.txt'),
  });
  expect(read('clash/a.txt')).toBe(
    '1\n2\n3\n<<<<<<< your project\nvier\n=======\nfour\n>>>>>>> starter 2.0.0\n',
  );
});

test('an upgrade that cannot be done whole changes nothing, and follows no link', async () => {
  await schemaloom('new v1 linked --yes');
  mkdirSync(pathOf('elsewhere'));
  symlinkSync(pathOf('elsewhere'), pathOf('linked/new'));
  const before = stateOf('linked');
  expect(await schemaloom('upgrade linked --to v2')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('new is in the way'),
  });
  expect([stateOf('linked'), stateOf('elsewhere')]).toEqual([before, {}]);
});

test('a write that fails half way is undone', () => {
  for (const name of ['changed', 'deep/removed', 'blocker']) write(`half/${name}`, name);
  write('half/.schemaloom/template.json', '{}');
  const before = stateOf('half');
  const file = treeOf({ x: 'x' }).get('x');
  const changes = [
    { path: 'deep/removed', before: file },
    { path: 'changed', before: file, after: file },
    { path: 'made/here', after: file },
    { path: 'blocker/x', after: file },
  ];
  expect(() => applyChanges(pathOf('half'), changes, '1.0.0')).toThrow('nothing was changed');
  expect(stateOf('half')).toEqual(before);
});

test('an upgrade that was killed is undone by the next, and one that is running is left alone', async () => {
  await schemaloom('new v1 killed --yes');
  const journal = (pid) =>
    write(
      'killed/.schemaloom/backups/unfinished.json',
      JSON.stringify({ pid, backup: '.schemaloom/backups/b', created: ['stray'], saved: ['a.txt'] }),
    );
  write('killed/.schemaloom/backups/b/a.txt', 'one\n2\n3\n4\n');
  write('killed/a.txt', 'half done');
  write('killed/stray', 'x');
  journal(process.pid);
  expect((await schemaloom('upgrade killed --to v2')).stderr).toContain('Another upgrade is running');
  journal(2 ** 30);
  expect(await schemaloom('upgrade killed --to v2')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('cut short'),
  });
  expect([
    read('killed/a.txt'),
    existsSync(pathOf('killed/stray')),
    read('killed/.schemaloom/backups/b-cut-short/a.txt'),
  ]).toEqual(['one\n2\n3\nfour\n', false, 'half done']);
});

test('a breaking or manual step shows its guide and asks first, and runs once', async () => {
  const steps = [
    {
      version: '1.5.0',
      description: 'Count on',
      breaking: true,
      actions: [{ type: 'update', path: 'a.txt', find: '4', replace: '4\n5' }],
    },
    { version: '2.0.0', description: 'Tell the team', manual: true, guide: 'Write to them.' },
  ];
  writeTemplate('steps', {
    version: '2.0.0',
    files: { 'a.txt': '1\n2\n3\n4\n' },
    migration: { guide: 'MOVE.md', steps },
    root: { 'MOVE.md': 'Read me first.' },
  });
  await schemaloom('new v1 stepped --yes');
  const before = stateOf('stepped');
  expect(await schemaloom('upgrade stepped --to steps')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Count on \(breaking\).*Write to them.*Read me first.*add --yes/s),
  });
  expect((await schemaloom('upgrade stepped --to steps', 'n\n')).code).toBe(2);
  expect(stateOf('stepped')).toEqual(before);
  await schemaloom('upgrade stepped --to steps', 'y\n');
  expect((await schemaloom('upgrade stepped')).stdout).toBe(
    'The project is up to date with starter 2.0.0.\n',
  );
  expect(read('stepped/a.txt')).toBe('1\n2\n3\n4\n5\n');
});

test('answers are carried over, can be changed, and a secret is asked for only when it is needed', async () => {
  const variables = { size: { type: 'string' }, apiKey: { type: 'string', required: true } };
  writeTemplate('s1', { variables, files: { 'f.liquid': '{{ apiKey }}\n-\n{{ size }}\n' } });
  writeTemplate('s2', {
    version: '2.0.0',
    variables: { ...variables, size: { type: 'string', enum: ['s'] } },
    files: { 'f.liquid': 'key {{ apiKey }}\n-\n{{ size }}\n' },
  });
  await schemaloom('new s1 secret --set size=m --set apiKey=hush-1');
  await schemaloom('upgrade secret --set size=l');
  expect(read('secret/f')).toBe('hush-1\n-\nl\n');
  expect((await schemaloom('upgrade secret --to s2')).stderr).toContain(
    'The answer to size, "l", does not fit the new version',
  );
  expect((await schemaloom('upgrade secret --to s2 --set size=s')).stderr).toContain('--set apiKey=');
  await schemaloom('upgrade secret --to s2 --set size=s --set apiKey=hush-1');
  expect(read('secret/f')).toBe('key hush-1\n-\ns\n');
  expect(JSON.stringify(recordOf('secret'))).not.toContain('hush');
});

test('an answer outlasts a time when it does not apply', async () => {
  await schemaloom('new asks dormant --set parts=store --set store=kv --yes');
  for (const parts of ['jobs', 'store']) await schemaloom(`upgrade dormant --set parts=${parts}`);
  expect(read('dormant/out')).toBe('NightShift store kv false');
});

test("what the template's .gitignore names is left out, with a warning", async () => {
  writeTemplate('working', {
    files: {},
    root: { '.gitignore': '.env\r\ndist/\r\n', '.env': 'hush', 'dist/a.js': '', 'a.ts': '' },
  });
  const { stdout, stderr } = await schemaloom('new working tidy --yes --json');
  expect(JSON.parse(stdout).files).toEqual(['.gitignore', 'a.ts']);
  expect(stderr).toMatch(/warning: \.env: It is left out.*warning: dist:/s);
});

test('validate lists every problem, and exits with 1', async () => {
  writeTemplate('faulty', { category: 'games', files: { 'a.liquid': '{{ x }}' } });
  symlinkSync('a.liquid', pathOf('faulty/files/link'));
  const { code, stdout } = await schemaloom('template validate faulty --json');
  expect([code, JSON.parse(stdout).problems.map(({ place }) => place)]).toEqual([
    1,
    ['files/link', 'template.json: category', 'files/a.liquid'],
  ]);
  expect((await schemaloom('template validate nowhere')).code).toBe(2);
});

test("a dry run's diff is a patch that applies", () =>
  forRandom(200, ({ pick, below }) => {
    const lines = Array.from({ length: below(30) }, () => `${below(20)}\n`);
    const [before, after] = [
      lines,
      lines.flatMap((line) => pick([[line], [line], [line], [line], [], ['x\n', line]])),
    ].map((each) => each.join('') + pick(['', 'end']));
    const files = treeOf({ before, after });
    expect(applyPatch(before, patchOf({ path: 'f', ...Object.fromEntries(files) }))).toBe(after);
  }));
