import { Buffer } from 'node:buffer';
import { gzipSync, zipSync } from 'fflate';
import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { isArchive, unpack } from '../../../src/features/imports/archives.ts';
import { AppError } from '../../../src/platform/errors.ts';
import { damaged } from '../../support/random/bytes.ts';
import { diceFrom } from '../../support/random/dice.ts';

const FILES = {
  'a.graphql': 'type Query { price: Int, name: String }\n',
  [`${'deep/'.repeat(60)}é.gql`]: `scalar Money\n${'# and again\n'.repeat(9)}`,
};
const TEXTS = Object.values(FILES);

// Fixed, so that a seed always damages the same bytes.
const mtime = new Date(2026, 0, 1);
const entries = Object.entries({ ...FILES, 'notes.txt': 'Passed over' }).map(([name, text]) => [
  name,
  Buffer.from(text),
]);
const tar = () =>
  packTar(entries.map(([name, body]) => ({ header: { name, size: body.length, mtime }, body })));

async function outcomeOf(bytes) {
  try {
    return (await unpack({ name: 'a.graphql.gz', bytes })).map((file) => Buffer.from(file.bytes).toString());
  } catch (error) {
    expect(error).toBeInstanceOf(AppError);
    expect(error.code).toMatch(/^(?:VALIDATION_FAILED|LIMIT_EXCEEDED)$/);
    return undefined;
  }
}

// Only zip and gzip have checksums of their contents.
test.each([
  ['zip', true, () => zipSync(Object.fromEntries(entries), { mtime })],
  ['stored zip', true, () => zipSync(Object.fromEntries(entries), { mtime, level: 0 })],
  ['gzip', true, () => gzipSync(Buffer.from(TEXTS[0]), { mtime })],
  ['tar.gz', true, async () => gzipSync(await tar(), { mtime })],
  ['tar', false, tar],
])('a damaged %s gives files or a refusal', async (kind, hasChecksums, pack) => {
  const archive = await pack();
  expect(await outcomeOf(archive)).toEqual(kind === 'gzip' ? [TEXTS[0]] : TEXTS);
  const dice = diceFrom(1);
  let refused = 0;
  for (let run = 0; run < 200; run++) {
    const bytes = damaged(dice, archive);
    const texts = await outcomeOf(bytes);
    if (!texts) refused++;
    else if (hasChecksums && isArchive({ bytes }))
      expect(TEXTS, `run ${run}`).toEqual(expect.arrayContaining(texts));
  }
  expect(refused).toBeGreaterThan(50);
});

test('checksums are found in a zip64 with a comment, as Python writes it', async () => {
  const zip = [
    'UEsDBC0AAAAAAAAAIQAtIHki//////////8FABQAYS5ncWwBABAACAAAAAAAAAAIAAAAAAAAAHNjYWxhciBBUEsBAi0DLQAA',
    'AAAAAAAhAC0geSL//////////wUAFAAAAAAAAAAAAIABAAAAAGEuZ3FsAQAQAAgAAAAAAAAACAAAAAAAAABQSwYGLAAAAAAA',
    'AAAtAC0AAAAAAAAAAAABAAAAAAAAAAEAAAAAAAAARwAAAAAAAAA/AAAAAAAAAFBLBgcAAAAAhgAAAAAAAAABAAAAUEsFBgAA',
    'AAABAAEARwAAAD8AAAAFAEhlbGxv',
  ];
  expect(await outcomeOf(Buffer.from(zip.join(''), 'base64'))).toEqual(['scalar A']);
});
