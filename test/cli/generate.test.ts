import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const SDL = 'type Query { books: [Book!]! }\ntype Book { id: ID! "Café" title: String }\n';
const WITH_PRICE = SDL.replace('id: ID!', 'id: ID! price: Int');

const { schemaloom, read, write, pathOf } = workspace({ 'a.graphql': SDL, 'b.graphql': WITH_PRICE });
const edit = (path) => write(path, `${read(path)}// Mine\n`);

test('--check tells whether the files are current, and writes nothing', async () => {
  expect(await schemaloom('generate typescript a.graphql --out types --check')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is missing'),
  });
  expect(existsSync(pathOf('types'))).toBe(false);

  expect(await schemaloom('generate typescript a.graphql --out types')).toMatchObject({
    code: 0,
    stdout: 'Wrote 2 files to types.\n',
  });
  write('types/schema.ts', read('types/schema.ts').replaceAll('\n', '\r\n'));
  expect(await schemaloom('generate typescript a.graphql --out types --check')).toMatchObject({
    code: 0,
    stdout: 'types is current.\n',
  });

  const { code, stdout } = await schemaloom('generate typescript b.graphql --out types --check --json');
  expect([code, JSON.parse(stdout).files]).toEqual([
    1,
    ['resolvers.ts', 'schema.ts'].map((path) => ({ path, status: 'updated' })),
  ]);
  expect(read('types/schema.ts')).not.toContain('price');
});

test('an edited file stops the whole run, until --force', async () => {
  await schemaloom('generate typescript a.graphql --out edited');
  edit('edited/schema.ts');
  expect(await schemaloom('generate typescript b.graphql --out edited')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/edited\/schema\.ts.*--force/s),
  });
  expect([read('edited/schema.ts'), read('edited/resolvers.ts')].join()).toMatch(/^(?!.*price).*Mine/s);

  expect(await schemaloom('generate typescript b.graphql --out edited --force')).toMatchObject({
    code: 0,
    stderr: 'edited/schema.ts had your edits, and is overwritten.\n',
  });
  expect(read('edited/schema.ts')).toMatch(/^(?!.*Mine).*price/s);
});

test('a file that was there before is not overwritten', async () => {
  write('app/package.json', '{}');
  expect((await schemaloom('generate yoga a.graphql --out app')).code).toBe(1);
  expect(read('app/package.json')).toBe('{}');
});

test('an edited stub and a migration stay, while the types follow the schema', async () => {
  await schemaloom('generate worker a.graphql --out api');
  const migration = read('api/migrations/0000_initial.sql');
  edit('api/src/resolvers/book.ts');
  const { code, stderr } = await schemaloom('generate worker b.graphql --out api');
  expect([code, stderr]).toEqual([0, expect.stringContaining('npm run migrations')]);
  expect(read('api/src/resolvers/book.ts')).toContain('// Mine');
  expect(read('api/src/db/tables.ts')).toContain('price');

  await schemaloom('generate worker b.graphql --out api --force');
  expect(read('api/migrations/0000_initial.sql')).toBe(migration);
});

test('a file that is no longer generated goes, unless it has been edited', async () => {
  write('many.graphql', 'type Query { a: Int b: Int c: Int }');
  await schemaloom('generate operations many.graphql --out examples');
  edit('examples/queries/b.graphql');
  write('many.graphql', 'type Query { c: Int }');
  await schemaloom('generate operations many.graphql --out examples');
  expect(['a', 'b', 'c'].map((name) => existsSync(pathOf(`examples/queries/${name}.graphql`)))).toEqual([
    false,
    true,
    true,
  ]);
});

test('operations come from code, and what it wrote is not read back as input', async () => {
  write('src/shelf.ts', 'export const shelf = gql`query Shelf { books { title } }`;');
  const line = 'generate apollo-react a.graphql --operations src/**/*.ts --out src/api';
  await schemaloom(line);
  expect(read('src/api/hooks.ts')).toContain('useShelfQuery');
  expect(await schemaloom(`${line} --check`)).toMatchObject({ code: 0, stderr: '' });

  write('src/shelf.ts', '\ngql`query Shelf { gone }`');
  expect(await schemaloom(line)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^src\/shelf\.ts:2:19: /),
  });
});

test('hints and templates are read in UTF-16, and a link among templates is not followed', async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  write('hints.json', utf16('{ "Query.books": { "notes": "Crème" } }'));
  write('templates/notes.txt.liquid', utf16('{{ schema.query.fields[0].hint.notes }} é\r\n'));
  symlinkSync(pathOf('a.graphql'), pathOf('templates/linked.txt'));
  expect(
    (await schemaloom('generate custom a.graphql --templates templates --hints hints.json --out mine'))
      .stdout,
  ).toBe('Wrote 1 file to mine.\n');
  expect(read('mine/notes.txt')).toBe('Crème é\n');
});

test('a record that names a file outside the folder is refused', async () => {
  mkdirSync(pathOf('tampered'));
  write('tampered/.schemaloom-generated.json', '{ "targets": { "docs": { "../a.graphql": "0" } } }');
  expect(await schemaloom('generate docs a.graphql --out tampered')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('outside the folder'),
  });
});

test.each([
  ['generate typescirpt a.graphql --out o', 'Did you mean'],
  ['generate custom a.graphql --out o', 'needs --templates'],
  ['generate go a.graphql --out o --operations a.graphql', 'no use for --operations'],
  ['generate go a.graphql --out o --scalar Money', 'Name=type'],
  ['generate go a.graphql --out o --hints a.graphql', 'a.graphql'],
  ['generate go a.graphql --out a.graphql', 'not a folder'],
])('%s says what is wrong', async (line, message) => {
  expect(await schemaloom(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
