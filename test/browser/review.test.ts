import { beforeEach, expect, test } from 'vitest';
import { answer, audit, button, dialogOf, field, link, see, soon, submit, withApp } from '../support/app.ts';
import { publish, save } from '../support/operations.ts';
import { BOOKS, insertAfter, openWorkbench, saved, shows } from '../support/workbench.ts';

const app = withApp();
let owner;
beforeEach(async () => {
  owner = await app.signUp();
});

const changedLines = (page) => soon(() => page.locator('.cm-changedLine').allTextContents());

test('a breaking change is reviewed, published with approval, and reverted', async () => {
  const { path, schemaId, read } = await app.host(owner, BOOKS);
  await owner.run(...publish(schemaId, 1));
  const page = await app.visit(owner, `${path}/operations`);
  await button(page, 'Add a client').click();
  await field(page, 'Or files').setInputFiles({
    name: 'Shelf.tsx',
    mimeType: '',
    buffer: Buffer.from('const secret = 1;\ngql`query Shelf { books { title } }`'),
  });
  await answer(page, 'Save operations', { Name: 'web' });
  await button(page, 'web').waitFor();
  expect(JSON.stringify(await read('{ clients { files { text } } }'))).toMatch(/^(?!.*secret).*query Shelf/);
  await audit(page);

  await link(page, 'Design').click();
  await page.locator('[data-row="Book.title"]').click();
  await page.keyboard.press('Delete');
  await see(page, 'Deleted Book.title');
  await page.keyboard.press('ControlOrMeta+S');
  const change = page.getByRole('list', { name: 'Changes' }).getByRole('listitem');
  await soon(() => change.innerText()).toMatch(
    /^Breaking.*Book\.title was removed.*books \{\s+title.*Affects web\/Shelf/s,
  );
  await see(page, '1 known operation would stop working');
  await audit(page);
  await button(dialogOf(page), 'Text').click();
  await changedLines(page).toEqual(['  title: String!']);
  await answer(page, 'Save as version 2', { Message: 'Drop the title' });

  await link(page, 'History').click();
  await page.getByRole('heading', { name: 'Version 2' }).waitFor();
  await changedLines(page).toEqual(['  title: String!']);
  await audit(page);
  await button(page, 'Publish…').click();
  expect(await button(page, 'Publish').isDisabled()).toBe(true);
  await page.getByRole('checkbox', { name: 'I approve' }).check();
  await audit(page);
  await answer(page, 'Publish');
  await see(page, 'It has 1 breaking change, approved by Test User');

  await page.getByRole('link', { name: /^Version 1/ }).click();
  await button(page, 'Revert to this').click();
  await answer(page, 'Revert');
  await page.getByRole('heading', { name: 'Version 3' }).waitFor();
  await page.getByLabel('Compare with').selectOption('Version 1');
  await see(page, 'The API is the same');
  expect(await read('{ published { number message } latest { number sdl } }')).toEqual({
    published: { number: 2, message: 'Drop the title' },
    latest: { number: 3, sdl: BOOKS },
  });
  await link(page, 'Design').click();
  await shows(page, BOOKS);
});

test('a save takes what was reviewed, and what a teammate typed meanwhile stays in the draft', async () => {
  const { path, read } = await app.host(owner, BOOKS);
  const [page, other] = [await openWorkbench(app, owner, path), await openWorkbench(app, owner, path)];
  await insertAfter(page, 'API.', ' Reviewed.');
  await button(page, 'Review and save').click();
  await field(page, 'Message').waitFor();
  await insertAfter(other, 'Reviewed.', ' Later.');
  await see(page, 'The draft has been edited since');
  await button(other, 'Review and save').click();
  await see(other, 'Against version 1');
  await answer(page, 'Save as version 2');
  const reviewed = BOOKS.replace('API.', 'API. Reviewed.');
  expect((await read('{ latest { sdl } }')).latest.sdl).toBe(reviewed);
  await saved(page);

  await see(other, 'Against version 2');
  await button(other, 'Discard the changes').click();
  await answer(other, 'Discard');
  await shows(page, reviewed);
});

test('an approval does not cover a publication that someone made after the review', async () => {
  const { path, schemaId, read } = await app.host(owner, BOOKS);
  for (const baseVersion of [1, 2])
    await owner.run(...save(schemaId, baseVersion, `type Query { v${baseVersion}: Int }`));
  await owner.run(...publish(schemaId, 1));
  const page = await app.visit(owner, `${path}/history/3`);
  await button(page, 'Publish…').click();
  await page.getByRole('checkbox', { name: 'I approve' }).check();
  await owner.run(...publish(schemaId, 2, true));
  await submit(dialogOf(page), 'Publish');
  await dialogOf(page).getByRole('alert').waitFor();
  expect((await read('{ published { number } }')).published.number).toBe(2);
});
