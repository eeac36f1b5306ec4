import { beforeEach, expect, test } from 'vitest';
import { answer, audit, button, dialogOf, downloadOf, field, see, soon, withApp } from '../support/app.ts';
import { mutation, save } from '../support/operations.ts';
import {
  BOOKS,
  card,
  editorOf,
  goAfter,
  insertAfter,
  openWorkbench,
  panelOf,
  saved,
  shows,
  textOf,
} from '../support/workbench.ts';

const NO_NETWORK = /net::ERR_|WebSocket connection/;

const app = withApp();
let owner;
let teammate;
beforeEach(async () => {
  [owner, teammate] = [await app.signUp('First'), await app.signUp('Second')];
});

async function openBoth(role) {
  const hosted = await app.host(owner, BOOKS, [teammate, role]);
  return {
    ...hosted,
    first: await openWorkbench(app, owner, hosted.path),
    second: await openWorkbench(app, teammate, hosted.path),
  };
}

async function goOffline(page) {
  page.tolerate(NO_NETWORK);
  await page.context().setOffline(true);
  await see(page, 'Offline');
}

test('two browsers see each other, and converge after one was offline; each undoes only its own', async () => {
  const { first, second } = await openBoth('EDITOR');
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
  const { path } = await app.host(owner, BOOKS);
  const page = await openWorkbench(app, owner, path);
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
  const { first, second, projectId } = await openBoth('VIEWER');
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
  const { first, second, projectId } = await openBoth('EDITOR');
  await goOffline(second);
  await insertAfter(second, 'API.', ' Late.');
  await owner.run(...mutation('addProjectMember', { projectId, userId: teammate.id, role: 'VIEWER' }));
  await second.context().setOffline(false);
  await see(second, 'You can no longer change this draft');
  expect(String(await downloadOf(second, () => button(second, 'Download my text').click()))).toBe(
    BOOKS.replace('API.', 'API. Late.'),
  );
  expect(await textOf(first)).toBe(BOOKS);
});

test('a pushed version moves a draft with no changes on, and is offered to any other as a merge', async () => {
  const { path, schemaId, read } = await app.host(owner, BOOKS);
  const page = await openWorkbench(app, owner, path);
  const second = `${BOOKS}\nscalar Date\n`;
  await owner.run(...save(schemaId, 1, second));
  await card(page, 'Date').waitFor();

  await insertAfter(page, 'title: String!', ' # Mine.');
  await insertAfter(page, 'API.', ' Mine too.');
  await saved(page);
  const mine = await textOf(page);
  const third = second.replace('title: String!', 'title: String').replace('scalar Date', 'scalar Day');
  await owner.run(...save(schemaId, 2, third.replaceAll('\n', '\r\n')));
  await button(page, 'Merge…').click();
  await see(dialogOf(page), 'Both changed 1 place');
  expect([await textOf(page), await button(dialogOf(page), 'Merge').isDisabled()]).toEqual([mine, true]);
  await field(page, "Take version 3's").check();
  await audit(page);
  await answer(page, 'Merge');
  const merged = third.replace('API.', 'API. Mine too.');
  await shows(page, merged);

  await button(page, 'Undo').click();
  await shows(page, mine);
  await button(page, 'Merge…').waitFor();
  await button(page, 'Redo').click();
  await button(page, 'Review and save').click();
  await answer(page, 'Save as version 4');
  expect((await read('{ latest { sdl } }')).latest.sdl).toBe(merged.replaceAll('\n', '\r\n'));
});

test("what is typed in the panel follows its element through a teammate's renames, waits out their syntax error, and lands nowhere else", async () => {
  const { first, second } = await openBoth('EDITOR');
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
  const { path } = await app.host(owner, BOOKS.replaceAll('  ', '    '), [teammate, 'EDITOR']);
  const [first, second] = [await openWorkbench(app, owner, path), await openWorkbench(app, teammate, path)];
  await goOffline(second);
  await insertAfter(second, 'name: String!', ' @deprecated');
  await first.keyboard.press('Shift+Alt+F');
  await shows(first, BOOKS);
  await second.context().setOffline(false);
  await shows(first, BOOKS.replace('name: String!', '$& @deprecated'));
});
