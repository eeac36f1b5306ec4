import { gunzipSync, gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { packArchive, unpackArchive } from '../../../src/engine/template/archive.ts';
import { describeProblem, Problems, TemplateError } from '../../../src/engine/template/problem.ts';
import { diceFrom } from '../../support/random/dice.ts';
import { executable, templateTree, textsOf, treeOf } from '../../support/templates.ts';

const MIB = 1024 * 1024;

const tarOf = async (...entries) =>
  gzipSync(
    await packTar(
      entries.map(({ body = '', ...header }) => ({
        header: { size: body.length, ...header },
        ...(body && { body }),
      })),
    ),
  );

async function unpack(archive) {
  const problems = new Problems();
  const tree = await unpackArchive(await archive, problems);
  return { files: textsOf(tree), errors: problems.all.map(describeProblem) };
}

test('packing keeps bytes, modes and long names, and gives the same archive each time', async () => {
  const tree = treeOf({
    a: Uint8Array.of(0, 255),
    'bin/run': executable('x'),
    [`${'é'.repeat(90)}/${'b'.repeat(101)}`]: '',
  });
  expect(await unpackArchive(await packArchive(tree), new Problems())).toEqual(tree);
  expect(await packArchive(new Map([...tree].reverse()))).toEqual(await packArchive(tree));
});

test("what macOS's tar makes is read as the folder was", async () => {
  const archive = await tarOf(
    { name: './._.', body: 'shadow' },
    { name: './', type: 'directory' },
    { name: './._template.json', body: 'shadow' },
    { name: './template.json', body: '{}', pax: { 'LIBARCHIVE.xattr.com.apple.provenance': 'AQAA' } },
    { name: './files/.DS_Store', body: 'x' },
    { name: './files/cafe\u0301.md', body: 'x' },
    { name: './.git/HEAD', body: 'x' },
    { name: './node_modules/.bin/x', type: 'symlink', linkname: '../x' },
  );
  const padded = Uint8Array.from({ length: 10_240 }, (_, index) => archive[index] ?? 0);
  expect(await unpack(padded)).toEqual({
    files: { 'template.json': '{}', 'files/café.md': 'x' },
    errors: [],
  });
});

test('one folder around everything is taken off', async () => {
  const { files } = await unpack(
    tarOf({ name: 'x/template.json', body: '{}' }, { name: 'x/files/a', body: 'a' }),
  );
  expect(files).toEqual({ 'template.json': '{}', 'files/a': 'a' });
});

test('paths that escape, links and devices are refused, all at once', async () => {
  const names = ['../a', '/etc/a', 'files/../../a', '..\\a', 'C:\\a', '.git/../../a'];
  const { files, errors } = await unpack(
    tarOf(
      ...names.map((name) => ({ name, body: 'x' })),
      { name: 'soft', type: 'symlink', linkname: '/etc/passwd' },
      { name: 'hard', type: 'link', linkname: 'twice' },
      { name: 'pipe', type: 'fifo' },
      { name: 'twice', body: '1' },
      { name: './twice', body: '2' },
    ),
  );
  expect(files).toEqual({ twice: '1' });
  expect(errors).toEqual([
    ...names.map((name) => `${name}: The path leads out of the template.`),
    expect.stringMatching(/^soft: It is a link/),
    expect.stringMatching(/^hard: It is a link/),
    'pipe: It is not an ordinary file.',
    'twice: It is in the archive twice.',
  ]);
});

test('the limits on size and on files are exact', async () => {
  // A header, and the two blocks that end a tar.
  const zeros = (total) => packArchive(treeOf({ a: new Uint8Array(total - 3 * 512) }));
  expect((await unpackArchive(await zeros(20 * MIB), new Problems())).size).toBe(1);
  await expect(unpack(zeros(20 * MIB + 1))).rejects.toThrow('unpacks to over the limit of 20 MiB');

  const plain = gunzipSync(await zeros(10 * MIB));
  expect((await unpackArchive(plain, new Problems())).size).toBe(1);
  await expect(unpack(new Uint8Array(10 * MIB + 1))).rejects.toThrow('over the limit of 10 MiB');

  const many = (count) =>
    packArchive(treeOf(Object.fromEntries(Array.from({ length: count }, (_, index) => [index, '']))));
  expect((await unpackArchive(await many(5000), new Problems())).size).toBe(5000);
  await expect(unpack(many(5001))).rejects.toThrow('over 5,000 files');
});

test.each([
  ['a zip', Uint8Array.of(0x50, 0x4b, 3, 4), 'is not a tar'],
  ['nothing', new Uint8Array(), 'is not a tar'],
  ['half a gzip', gzipSync('x'.repeat(999)).subarray(0, 20), 'damaged or cut short'],
])('%s is refused', async (_, bytes, message) => {
  await expect(unpack(bytes)).rejects.toThrow(message);
});

test('a tar with any bytes changed or cut off gives files or a clear error', async () => {
  const [tar, dice] = [
    gunzipSync(await packArchive(templateTree({ files: { ['é'.repeat(80)]: 'x' } }))),
    diceFrom(1),
  ];
  const outcomes = new Set();
  for (let round = 0; round < 300; round++) {
    const bytes = Uint8Array.from(tar.subarray(0, dice.chance(0.2) ? dice.below(tar.length) : undefined));
    for (let count = dice.below(4); count > 0; count--)
      bytes[dice.below(bytes.length)] = dice.pick([0, 0x37, 0x80, 0xff]);
    outcomes.add(
      await unpack(dice.chance(0.5) ? gzipSync(bytes) : bytes).then(
        () => 'files',
        (error) => (error instanceof TemplateError ? 'refusal' : error),
      ),
    );
  }
  expect(outcomes).toEqual(new Set(['files', 'refusal']));
});
