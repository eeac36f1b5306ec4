import { beforeEach, expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  choose,
  dialogOf,
  field,
  see,
  soon,
  submit,
  withApp,
} from '../support/app.ts';
import { BOOKS, openWorkbench, panelOf, shows, textOf } from '../support/workbench.ts';

const app = withApp();
let owner;
beforeEach(async () => {
  owner = await app.signUp();
});

async function open(sdl) {
  const hosted = await app.host(owner, sdl);
  const page = await openWorkbench(app, owner, hosted.path);
  const panel = panelOf(page);
  const pick = async (name) => {
    await page.getByRole('combobox', { expanded: true }).fill(name);
    await page.keyboard.press('Enter');
  };
  return {
    ...hosted,
    page,
    panel,
    pick,
    has: (text) => soon(() => textOf(page)).toContain(text),
    async select(coordinate) {
      await page.keyboard.press('ControlOrMeta+K');
      await pick(coordinate);
      await button(panel, `Actions for ${coordinate}`).waitFor();
    },
    async set(label, value) {
      await field(panel, label).fill(value);
      await field(panel, label).blur();
    },
  };
}

test("a field's and an argument's properties reach the text, and what is refused stays to be mended", async () => {
  const { page, panel, select, set, has } = await open(BOOKS);
  await select('Book.title');
  await set('Description', 'Say "when" */');
  await has('"Say \\"when\\" */"');
  await set('Type', 'Int');
  await has('title: Int!');
  await field(panel, 'List').check();
  await has('title: [Int!]!');
  await field(panel, 'Items required').uncheck();
  await field(panel, 'Deprecated').check();
  await set('Reason', 'Use name.');
  await has('title: [Int]! @deprecated(reason: "Use name.")');
  await audit(page);

  await set('Name', 'id');
  await see(panel, 'The schema already has Book.id');
  expect(await field(panel, 'Name').inputValue()).toBe('id');
  await field(panel, 'Name').press('Escape');
  await choose(page, 'Actions for Book.title', 'Move up');
  await has('type Book {\n  # As printed on the cover.\n');

  await select('Query.books(limit:)');
  await set('Default', '25');
  await has('books(limit: Int = 25): [Book!]! # Newest first.');
  await select('Query.books');
  await button(panel, 'Add argument').click();
  await answer(page, 'Add argument', { Name: 'ids', Type: '[ID!]' });
  await has('books(limit: Int = 25, ids: [ID!]): [Book!]! # Newest first.');
});

test('every kind of type, and directives, can be made and filled without the text', async () => {
  const { page, panel, select, pick, has } = await open('type Query {\n  ping: String\n}\n');
  const add = async (kind, values) => {
    await choose(page, 'Add', kind);
    await answer(page, kind === 'Directive' ? 'Add directive' : 'Add type', values);
  };
  const addTo = async (label, values) => {
    await button(panel, label).click();
    await answer(page, label, values);
  };

  await page.getByRole('treeitem', { name: 'Add Mutation' }).click();
  await answer(page, 'Add Mutation', { Name: 'wake' });
  await add('Interface', { Name: 'Node' });
  await addTo('Add field', { Name: 'label' });
  await add('Object', { Name: 'Cat' });
  await button(panel, 'Add interface').click();
  await pick('Node');
  await has('implements');
  await add('Union', { Name: 'Pet', 'First member': 'Cat' });
  await add('Enum', { Name: 'Role', Values: 'USER' });
  await addTo('Add value', { Name: 'ADMIN' });
  await add('Input', { Name: 'CatInput' });
  await add('Scalar', { Name: 'Date' });
  await add('Directive', { Name: 'auth' });
  await field(panel, 'Object').check();
  await addTo('Add argument', { Name: 'role', Type: 'Role' });
  await select('Cat');
  await button(panel, 'Apply a directive').click();
  await answer(page, 'Apply', { Directive: 'auth', role: 'ADMIN' });

  const expected = [
    'type Query {\n  ping: String\n}',
    '"What clients can change."\ntype Mutation {\n  wake: String\n}',
    'interface Node {\n  id: ID!\n  label: String\n}',
    'type Cat implements Node @auth(role: ADMIN) {\n  id: ID!\n  label: String\n}',
    'union Pet = Cat',
    'enum Role {\n  USER\n  ADMIN\n}',
    'input CatInput {\n  name: String\n}',
    'scalar Date',
    'directive @auth(role: Role) on FIELD_DEFINITION | OBJECT\n',
  ];
  await shows(page, expected.join('\n\n'));
});

test('a resolver hint is kept beside the text, and follows a rename when that is saved', async () => {
  const { page, panel, select, set, read } = await open(BOOKS);
  await select('Query.books');
  await button(panel, 'Add a resolver hint').click();
  await field(dialogOf(page), 'Source').selectOption('Database');
  await answer(page, 'Save hint', { Table: 'catalogue' });
  await see(panel, 'catalogue');
  expect((await read('{ resolverHints { nodes { coordinate source table } } }')).resolverHints.nodes).toEqual(
    [{ coordinate: 'Query.books', source: 'DATABASE', table: 'catalogue' }],
  );
  expect(await textOf(page)).toBe(BOOKS);

  await set('Name', 'allBooks');
  await button(panel, 'Add a resolver hint').click();
  await submit(page, 'Save hint', { Notes: 'Too early' });
  await see(page, 'This field is only in the draft');
  await page.keyboard.press('Escape');
  await button(page, 'Review and save').click();
  await answer(page, 'Save as version 2');
  await see(panel, 'catalogue');
});
