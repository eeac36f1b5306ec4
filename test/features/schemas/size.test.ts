import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { overtakenBy } from '../../support/bindings.ts';
import { createSchema, publish, SDL, save, schemaQuery } from '../../support/operations.ts';
import { signUp } from '../../support/worker.ts';

const FOUR_MIB = 4 * 1024 * 1024;

/** A valid schema of exactly this size, padded with a comment that gzip cannot shrink below D1's row limit. */
function incompressible(bytes) {
  const blocks = Array.from({ length: bytes / 64 }, (_, index) =>
    createHash('sha512').update(`${index}`).digest(),
  );
  return `${SDL} # ${Buffer.concat(blocks).toString('base64')}`.slice(0, bytes);
}

test('4 MiB is stored within the row limit and comes back whole', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  const sdl = incompressible(FOUR_MIB);
  await owner.run(...save(schemaId, 1, sdl));
  const { latest } = await owner.run(...schemaQuery(schemaId, '{ latest { size sdl } }'));
  expect(latest.size).toBe(FOUR_MIB);
  expect(latest.sdl === sdl).toBe(true);
});

test.each([
  ['one byte more', `${SDL} #`.padEnd(FOUR_MIB + 1)],
  ['fewer characters but more bytes', `${SDL} # ${'é'.repeat(FOUR_MIB / 2)}`],
])('%s is refused, naming the limit', async (_, sdl) => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner);
  expect(await owner.fail(...save(schemaId, 1, sdl))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    maximum: FOUR_MIB,
    message: expect.stringContaining('4 MiB'),
  });
});

test('one operation returns and analyses at most 16 MiB of text', async () => {
  const owner = await signUp();
  const { schemaId } = await createSchema(owner, { sdl: `${SDL} #`.padEnd(FOUR_MIB) });
  const repeated = (times, field) =>
    schemaQuery(
      schemaId,
      `{ ${Array.from({ length: times }, (_, index) => `a${index}: ${field}`).join(' ')} }`,
    );

  await owner.run(...repeated(4, 'latest { sdl }'));
  expect(await owner.fail(...repeated(5, 'latest { sdl }'))).toMatchObject({ limit: 'returnedBytes' });
  await owner.run(...repeated(2, 'compare(from: 1, to: 1) { kind }'));
  expect(await owner.fail(...repeated(3, 'compare(from: 1, to: 1) { kind }'))).toMatchObject({
    limit: 'analysedBytes',
  });
});

test('a write that is retried is charged once', async () => {
  const owner = await signUp();
  const large = `${SDL} #`.padEnd(FOUR_MIB);
  const { schemaId } = await createSchema(owner, { sdl: large });
  await owner.run(...publish(schemaId, 1));
  await owner.run(...save(schemaId, 1, large));

  const publishAndRevert = `mutation ($schemaId: ID!) {
    publishSchema(input: { schemaId: $schemaId, version: 1 }) { number }
    revertSchema(input: { schemaId: $schemaId, toVersion: 1, baseVersion: 3 }) { number }
  }`;
  await owner.run(...save(schemaId, 2, large));
  await owner.run(...publish(schemaId, 2));
  const overtaken = overtakenBy(() => owner.run(...publish(schemaId, 3)));
  expect(await owner.run(publishAndRevert, { schemaId }, overtaken)).toEqual({ number: 1 });
});
