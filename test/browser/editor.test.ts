import { expect, test } from 'vitest';
import { toIntrospection } from '../../src/engine/index.ts';
import { answer, audit, button, choose, field, see, soon, submit, withApp } from '../support/app.ts';
import {
  BOOKS,
  card,
  editorOf,
  goAfter,
  insertAfter,
  openAlone,
  panelOf,
  saved,
  shows,
  textOf,
} from '../support/workbench.ts';

const app = withApp();

const open = async (sdl) => (await openAlone(app, sdl)).page;
const selectedName = (page) => soon(() => field(panelOf(page), 'Name').inputValue());

test('it colours the text, and completes the types and directives that fit', async () => {
  const sdl = `${BOOKS}input BookFilter { id: ID }\ndirective @cached on FIELD_DEFINITION\n`;
  const page = await open(sdl);
  expect(await page.locator('.sdl-definition').allTextContents()).toEqual([
    'Query',
    'Book',
    'Author',
    'BookFilter',
    '@',
    'cached',
  ]);
  const offered = () => soon(() => page.locator('.cm-completionLabel').allTextContents());
  const accept = async (name) => page.getByRole('option', { name }).first().click();

  await goAfter(page, 'name: String!');
  await page.keyboard.type('\nwrote(filter: Book');
  await offered().toEqual(['BookFilter']);
  await accept('BookFilter');
  await page.keyboard.type('): Boo');
  await offered().toEqual(['Boolean', 'Book']);
  await page.keyboard.type('k @ca');
  await offered().toContain('cached');
  await accept('cached');
  await shows(page, sdl.replace('name: String!', 'name: String!\n  wrote(filter: BookFilter): Book @cached'));
});

test('a mistake is marked as it is typed, and has a quick fix; a lint rule links to its explanation', async () => {
  const page = await open();
  await insertAfter(page, 'title: Str', 'n');
  await soon(() => page.locator('.cm-lintRange-error').allTextContents()).toEqual(['Strning']);
  await page.keyboard.press('ControlOrMeta+.');
  await page.getByRole('option', { name: 'Use String' }).waitFor();
  await page.keyboard.press('Enter');
  await shows(page, BOOKS);

  await page.getByRole('button', { name: /^\d+ warnings$/ }).click();
  await audit(page);
  const [explanation] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name: 'no-unreachable-types' }).click(),
  ]);
  await see(explanation, 'No operation can get at such a type');
});

test('it goes to a definition, finds uses, renames and formats, and keeps the comments', async () => {
  const page = await open(BOOKS.replace('name: String!', 'name:String!   best:Book'));
  await goAfter(page, '[Bo');
  await page.keyboard.press('F12');
  await soon(() =>
    page.evaluate(
      () => `${getSelection()}|${getSelection().anchorNode.parentElement.closest('.cm-line').textContent}`,
    ),
  ).toBe('Book|type Book {');
  await selectedName(page).toBe('Book');

  await page.keyboard.press('Shift+F12');
  await soon(() => page.getByRole('region', { name: 'Uses' }).getByRole('listitem').allInnerTexts()).toEqual([
    'Query.books Line 3',
    'Author.best Line 15',
  ]);
  await page.keyboard.press('F2');
  await answer(page, 'Rename', { 'New name': 'Volume' });
  await page.keyboard.press('Shift+Alt+F');
  await shows(
    page,
    BOOKS.replace('name: String!', 'name: String!\n  best: Book').replaceAll('Book', 'Volume'),
  );
});

test('the selection follows from each view to the others', async () => {
  const page = await open();
  const tree = page.getByRole('tree');
  const inTree = () => soon(() => tree.getByRole('treeitem', { selected: true }).textContent());
  const inText = () => soon(() => page.locator('.cm-activeLine').textContent());

  await goAfter(page, 'books(lim');
  await selectedName(page).toBe('limit');
  await inTree().toBe('limit Int');

  await page.locator('[data-row="Author.name"]').click();
  await inText().toBe('  name: String!');
  await inTree().toBe('name String!');

  await tree.getByRole('treeitem', { name: 'Book', exact: true }).click();
  await inText().toBe('type Book {');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await selectedName(page).toBe('title');
  await page.locator('[data-row="Book.title"] rect[opacity="1"]').waitFor();

  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('auth');
  await audit(page);
  await page.keyboard.press('Enter');
  await selectedName(page).toBe('Author');
});

test('while the text does not parse, the canvas keeps its picture and says so, and nothing edits it blindly', async () => {
  const page = await open();
  await insertAfter(page, 'type Book', ' (');
  await see(page, 'This is its last good picture');
  await card(page, 'Book').locator('text').first().click();
  await page.keyboard.press('Delete');
  await see(page, 'Mend its syntax error first');
  expect(await textOf(page)).toBe(BOOKS.replace('type Book', 'type Book ('));

  await saved(page);
  await page.reload();
  await card(page, 'Book').waitFor();
  await goAfter(page, 'type Book (');
  await page.keyboard.press('Backspace');
  await page.getByText('last good picture').waitFor({ state: 'detached' });
  await editorOf(page).press('ControlOrMeta+A');
  await page.keyboard.press('Delete');
  await button(page, 'Add a Query').click();
  await answer(page, 'Add Query', { Name: 'ping' });
  await soon(() => textOf(page)).toContain('type Query {\n  ping: String\n}');
});

test('pasted introspection is named for what it is, and formatting turns it into SDL', async () => {
  const page = await open();
  await page.evaluate(
    (json) => navigator.clipboard.writeText(json),
    JSON.stringify(toIntrospection('type Query { pasted: Int }')),
  );
  await editorOf(page).press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+V');
  await button(page, '1 error').click();
  await see(page, 'Format turns it into SDL');
  await choose(page, 'Commands for the text', 'Format');
  await page.locator('[data-row="Query.pasted"]').waitFor();
});

test('a schema can be typed out in full over another, brackets and comments and all', async () => {
  const page = await open();
  await editorOf(page).press('ControlOrMeta+A');
  await page.keyboard.type('# An aside (\ntype Query {\n"Says so."\nping(times: Int): [String!]!\n}\n');
  await shows(page, '# An aside (\ntype Query {\n  "Says so."\n  ping(times: Int): [String!]!\n}\n');
});

test('renaming one of two copies is refused, since it would rename both', async () => {
  const page = await open(`${BOOKS}type Author { copy: Int }`);
  await goAfter(page, 'type Auth');
  await page.keyboard.press('F2');
  await submit(page, 'Rename', { 'New name': 'Writer' });
  await see(page, 'Author is defined twice');
});
