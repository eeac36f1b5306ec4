import { chmodSync, statSync } from 'node:fs';
import { buildClientSchema, printSchema } from 'graphql';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const UNTIDY = 'type Query{a:Int # café\n}';
const TIDY = 'type Query {\n  a: Int # café\n}\n';

const { schemaloom, read, write, pathOf } = workspace({
  'untidy.graphql': UNTIDY,
  'parts/a.graphql': 'type Query { b: B } # kept',
  'parts/b.graphql': 'scalar B\n',
  'broken/a.graphql': UNTIDY,
  'broken/b.graphql': 'type {',
});

test('format prints, and leaves the file alone', async () => {
  expect(await schemaloom('format untidy.graphql')).toEqual({ code: 0, stdout: TIDY, stderr: '' });
  expect(read('untidy.graphql')).toBe(UNTIDY);
});

test('--check lists what --write then rewrites, in any encoding', async () => {
  write('some/old.graphql', Buffer.from(UNTIDY.replace('\n', '\r\n'), 'latin1'));
  write('some/tidy.graphql', TIDY);
  chmodSync(pathOf('some/old.graphql'), 0o640);
  expect(await schemaloom('format some --check')).toMatchObject({
    code: 1,
    stdout: 'Not formatted: some/old.graphql\n',
  });
  expect((await schemaloom('format some --write')).stdout).toBe(
    'Formatted some/old.graphql, which was read as Windows-1252\n',
  );
  expect([read('some/old.graphql'), statSync(pathOf('some/old.graphql')).mode & 0o777]).toEqual([
    TIDY,
    0o640,
  ]);
  expect((await schemaloom('format some --check')).code).toBe(0);
});

test('--write changes nothing when a file does not parse', async () => {
  expect(await schemaloom('format broken --write')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('broken/b.graphql:1:6'),
  });
  expect(read('broken/a.graphql')).toBe(UNTIDY);
});

test('convert joins files with their comments, and goes to introspection and back', async () => {
  expect((await schemaloom('convert parts --to sdl')).stdout).toBe(
    'type Query { b: B } # kept\n\nscalar B\n',
  );
  await schemaloom('convert parts --to introspection --out out/schema.json');
  const sdl = printSchema(buildClientSchema(JSON.parse(read('out/schema.json'))));
  expect(sdl).toBe('type Query {\n  b: B\n}\n\nscalar B');
  expect((await schemaloom('convert out/schema.json --to sdl')).stdout).toBe(`${sdl}\n`);
  expect(await schemaloom('format out/schema.json --write')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a file of SDL'),
  });
});

test('convert exits 1 for a schema with errors', async () => {
  expect(await schemaloom('convert parts/a.graphql --to introspection')).toEqual({
    code: 1,
    stdout: '',
    stderr: 'parts/a.graphql:1:17: Unknown type "B".\n',
  });
});
