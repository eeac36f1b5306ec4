import { expect, test } from 'vitest';
import { audit, button, downloadOf, field, see, soon, withApp } from '../support/app.ts';
import { mutation } from '../support/operations.ts';
import {
  BOOKS,
  editorOf,
  goAfter,
  goOffline,
  insertAfter,
  openAlone,
  openTogether,
  openWorkbench,
  panelOf,
  saved,
  shows,
  textOf,
} from '../support/workbench.ts';

const app = withApp();

test('two browsers see each other, and converge after one was offline; each undoes only its own', async () => {
  const { first, second } = await openTogether(app, 'EDITOR');
  await goAfter(second, 'name: Str');
  await soon(() => first.locator('.cm-line:has(.peer-caret[data-name="Second User"])').textContent()).toBe(
    '  name: String!',
  );
  await see(first.getByRole('application'), 'Second User');
  await audit(first);

  await goOffline(second);
  await insertAfter(second, 'name: String!', '\n  born: Int');
  await see(second, 'Not saved');
  await see(second, 'this browser keeps your edits');
  await insertAfter(first, 'title: String!', '\n  pages: Int');
  await saved(first);
  const [theirs, ours] = [
    (text) => text.replace('name: String!', '$&\n  born: Int'),
    (text) => text.replace('title: String!', '$&\n  pages: Int'),
  ];
  expect([await textOf(first), await textOf(second)]).toEqual([ours(BOOKS), theirs(BOOKS)]);

  await second.context().setOffline(false);
  await saved(second);
  for (const page of [first, second]) await shows(page, ours(theirs(BOOKS)));
  await first.locator('[data-row="Author.born"]').waitFor();
  await button(first, 'Undo').click();
  await shows(second, theirs(BOOKS));
});

test('a draft survives a reload, a tab that was closed while offline, and a restart', async () => {
  const { owner, page, path } = await openAlone(app);
  await insertAfter(page, 'API.', ' One.');
  await saved(page);
  await page.reload();
  await shows(page, BOOKS.replace('API.', 'API. One.'));

  await goOffline(page);
  await insertAfter(page, 'One.', ' Two.');
  await see(page, 'Not saved');
  const context = page.context();
  await page.close();
  await context.setOffline(false);
  const later = await context.newPage();
  await later.goto(app.url + path);
  await shows(later, BOOKS.replace('API.', 'API. One. Two.'));
  await saved(later);

  const restarted = app.restart();
  await see(later, 'Offline');
  await insertAfter(later, 'Two.', ' Three.');
  await restarted;
  await saved(later);
  await shows(await openWorkbench(app, owner, path), BOOKS.replace('API.', 'API. One. Two. Three.'));
});

test('a viewer watches and cannot edit, until they are made an editor', async () => {
  const { first, second, projectId, owner, teammate } = await openTogether(app, 'VIEWER');
  await see(second, 'Read-only');
  await editorOf(second).click();
  await second.keyboard.type('nonsense');
  await second.locator('[data-row="Book.title"]').click();
  expect(await field(panelOf(second), 'Name').isDisabled()).toBe(true);
  expect(await button(second, 'New object').count()).toBe(0);
  await second.keyboard.press('Delete');
  await see(second, 'You can read this draft, but not change it');
  await audit(second);

  await insertAfter(first, 'API.', ' Seen.');
  for (const page of [first, second]) await shows(page, BOOKS.replace('API.', 'API. Seen.'));
  await owner.run(...mutation('addProjectMember', { projectId, userId: teammate.id, role: 'EDITOR' }));
  await saved(second);
  await insertAfter(second, 'Seen.', ' Mine.');
  await shows(first, BOOKS.replace('API.', 'API. Seen. Mine.'));

  await owner.run(...mutation('removeProjectMember', { projectId, userId: teammate.id }));
  await see(second, 'or you have no access to it');
});

test('edits made offline by someone who has lost the right are not taken, and not lost', async () => {
  const { first, second, projectId, owner, teammate } = await openTogether(app, 'EDITOR');
  await goOffline(second);
  await insertAfter(second, 'API.', ' Late.');
  await owner.run(...mutation('addProjectMember', { projectId, userId: teammate.id, role: 'VIEWER' }));
  await second.context().setOffline(false);
  await see(second, 'You can no longer change this draft');
  await second.reload();
  await see(second, 'You can no longer change this draft');
  expect(String(await downloadOf(second, () => button(second, 'Download my text').click()))).toBe(
    BOOKS.replace('API.', 'API. Late.'),
  );
  expect(await textOf(first)).toBe(BOOKS);
});

test("what is typed in the panel follows its element through a teammate's renames, waits out their syntax error, and lands nowhere else", async () => {
  const { first, second } = await openTogether(app, 'EDITOR');
  const [name, description] = ['Name', 'Description'].map((label) => field(panelOf(first), label));
  await first.locator('[data-row="Book.title"]').click();
  await name.fill('heading');
  await insertAfter(second, '  title', 's');
  await first.locator('[data-row="Book.titles"]').waitFor();
  await insertAfter(second, 'name: String!', '\n  born');
  await see(first, 'Waits for the text to parse');
  await first.keyboard.press('Enter');
  await second.keyboard.insertText(': Int');
  const renamed = BOOKS.replace('title', 'heading').replace('name: String!', '$&\n  born: Int');
  await shows(second, renamed);

  await description.pressSequentially('Saved without leaving.');
  await soon(() => textOf(second)).toContain('Saved without leaving.');
  await first.keyboard.press('ControlOrMeta+Z');
  await shows(second, renamed);

  await name.fill('Lost');
  await second.locator('[data-row="Book.heading"]').click();
  await second.keyboard.press('Delete');
  await see(first, 'Name was not changed to “Lost”');
  expect(await textOf(first)).not.toContain('Lost');
});

test("formatting leaves a teammate's offline edit where it was made", async () => {
  const { first, second } = await openTogether(app, 'EDITOR', BOOKS.replaceAll('  ', '    '));
  await goOffline(second);
  await insertAfter(second, 'name: String!', ' @deprecated');
  await first.keyboard.press('Shift+Alt+F');
  await shows(first, BOOKS);
  await second.context().setOffline(false);
  await shows(first, BOOKS.replace('name: String!', '$& @deprecated'));
});

test("a description that is being typed keeps a teammate's edit to it, and is applied on leaving the page", async () => {
  const { first, second } = await openTogether(app, 'EDITOR', BOOKS.replace('type Author', '"Start." $&'));
  await first.getByRole('treeitem', { name: 'Author' }).click();
  await field(panelOf(first), 'Description').press('End');
  await goAfter(second, '"Sta');
  await Promise.all([
    first.keyboard.type(' And so on, at some length.', { delay: 80 }),
    second.keyboard.type('XYZ', { delay: 300 }),
  ]);
  await soon(() => textOf(second)).toContain('"StaXYZrt. And so on, at some length."');

  await first.keyboard.type(' Last.');
  await first.evaluate(() => history.pushState(null, '', '/'));
  await soon(() => textOf(second)).toContain('length. Last."');
});
