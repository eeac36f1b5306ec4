import { expect, test } from 'vitest';
import { answer, audit, button, dialogOf, field, see, withApp } from '../support/app.ts';
import { save } from '../support/operations.ts';
import {
  BOOKS,
  card,
  goOffline,
  insertAfter,
  openAlone,
  openTogether,
  saved,
  shows,
  textOf,
} from '../support/workbench.ts';

const app = withApp();

test('a pushed version moves a draft with no changes on, and is offered to any other as a merge', async () => {
  const { owner, page, schemaId, read } = await openAlone(app);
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

test('undoing a merge offers it again, even after a save', async () => {
  const { owner, page, schemaId } = await openAlone(app);
  await insertAfter(page, 'API.', ' Mine.');
  await saved(page);
  await owner.run(...save(schemaId, 1, `${BOOKS}scalar Date\n`));
  await button(page, 'Merge…').click();
  await answer(page, 'Merge');
  await button(page, 'Review and save').click();
  await answer(page, 'Save as version 3');
  await button(page, 'Undo').click();
  await shows(page, BOOKS.replace('API.', 'API. Mine.'));
  await see(page, 'Version 3 was saved while this draft, which grew from version 1');
});

test('a version that was pushed while someone edited offline is offered as a merge, or else they are warned', async () => {
  const pushBehind = async ({ owner, schemaId }, page, isInDraft) => {
    await goOffline(page);
    await insertAfter(page, '= 10', '0');
    await owner.run(...save(schemaId, 1, BOOKS.replace('= 10', '= 25')));
    await isInDraft?.();
    await page.context().setOffline(false);
  };
  const { page, ...alone } = await openAlone(app);
  await pushBehind(alone, page);
  await button(page, 'Merge…').waitFor();
  expect(await textOf(page)).toBe(BOOKS.replace('= 10', '= 100'));

  const shared = await openTogether(app, 'EDITOR');
  await pushBehind(shared, shared.second, () => shows(shared.first, BOOKS.replace('= 10', '= 25')));
  await see(shared.second, 'Version 2 came into the draft while you had unsent edits');
});
