import { expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  choose,
  dialogOf,
  downloadOf,
  field,
  see,
  soon,
  withApp,
} from '../support/app.ts';
import {
  BOOKS,
  card,
  drag,
  insertAfter,
  openAlone,
  panelOf,
  saved,
  shows,
  textOf,
} from '../support/workbench.ts';

const app = withApp();

const open = async (sdl) => (await openAlone(app, sdl)).page;
const header = (page, name) => card(page, name).locator('text').first();
const placeOf = (page, name) => card(page, name).getAttribute('transform');
const drawn = (page) =>
  page.locator('[data-card]').evaluateAll((cards) => cards.map(({ dataset }) => dataset.card).sort());

test('edits on the canvas, in the panel and in the text reach one text with its comments, and one history undoes them', async () => {
  const page = await open();
  const steps = [BOOKS];
  const reaches = (change) => {
    steps.push(change(steps.at(-1)));
    return shows(page, steps.at(-1));
  };

  await header(page, 'Book').hover();
  await drag(page, page.locator('[data-handle=Book]'), header(page, 'Author'));
  await field(dialogOf(page), 'Required').check();
  await answer(page, 'Add field');
  await reaches((text) => text.replace('title: String!\n', 'title: String!\n  author: Author!\n'));

  const surface = await page.getByRole('application').boundingBox();
  const spot = { x: surface.x + surface.width / 2, y: surface.y + 110 };
  await drag(page, button(page, 'New enum'), spot);
  await answer(page, 'Add type', { Name: 'Genre', Values: 'FICTION, HISTORY' });
  await reaches((text) => `${text}\nenum Genre {\n  FICTION\n  HISTORY\n}\n`);
  const { x, y, width } = await card(page, 'Genre').boundingBox();
  expect(Math.hypot(x + width / 2 - spot.x, y - spot.y)).toBeLessThan(25);

  await page.locator('[data-row="Book.title"]').click();
  await field(panelOf(page), 'Name').fill('headline');
  await page.keyboard.press('Enter');
  await reaches((text) => text.replace('title:', 'headline:'));
  await field(panelOf(page), 'Required').uncheck();
  await reaches((text) => text.replace('headline: String!', 'headline: String'));
  await insertAfter(page, 'Newest first.', ' Or so.');
  await reaches((text) => text.replace('Newest first.', 'Newest first. Or so.'));

  await header(page, 'Query').click();
  for (const text of steps.toReversed().slice(1)) {
    await page.keyboard.press('ControlOrMeta+Z');
    await shows(page, text);
  }
  for (const text of steps.slice(1)) {
    await page.keyboard.press('ControlOrMeta+Shift+Z');
    await shows(page, text);
  }
});

test('a card stays where it is put, through a rename and a reload, until the layout is redone', async () => {
  const page = await open();
  const [first, other] = [await placeOf(page, 'Book'), await placeOf(page, 'Query')];
  const { x, y } = await header(page, 'Book').boundingBox();
  await drag(page, header(page, 'Book'), { x: x + 30, y: y - 120 });
  await soon(() => placeOf(page, 'Book')).not.toBe(first);
  const moved = await placeOf(page, 'Book');

  await page.keyboard.press('F2');
  await answer(page, 'Rename', { 'New name': 'Volume' });
  await saved(page);
  await page.reload();
  expect([await placeOf(page, 'Volume'), await placeOf(page, 'Query')]).toEqual([moved, other]);
  await button(page, 'Lay out automatically').click();
  await soon(() => placeOf(page, 'Volume')).toBe(first);
});

test('all of it can be done from the keyboard', async () => {
  const page = await open();
  const { keyboard } = page;
  const announced = () => soon(() => page.getByRole('application').getByRole('paragraph').textContent());
  const inDialog = async (key, ...typed) => {
    await keyboard.press(key);
    await dialogOf(page).waitFor();
    for (const text of typed) {
      await keyboard.type(text);
      await keyboard.press('Enter');
      if (text !== typed.at(-1)) await field(dialogOf(page), 'Name').waitFor();
    }
    await dialogOf(page).waitFor({ state: 'detached' });
  };

  await keyboard.press('Shift+Alt+C');
  await page.locator('[role=application]:focus').waitFor();
  await keyboard.press('ArrowRight');
  await announced().toBe('Query');
  await keyboard.press('ArrowRight');
  await announced().toBe('Book');
  await keyboard.press('k');
  await announced().toBe('Book.title');

  const before = await placeOf(page, 'Book');
  await keyboard.press('Shift+ArrowRight');
  await soon(() => placeOf(page, 'Book')).not.toBe(before);
  await inDialog('c', 'Author', 'writer');
  await inDialog('n', 'Shelf');
  await inDialog('a', 'label');
  await inDialog('F2', 'sign');
  await shows(
    page,
    `${BOOKS.replace('title: String!\n', 'title: String!\n  writer: Author\n')}\ntype Shelf {\n  id: ID!\n  sign: String\n}\n`,
  );

  await inDialog('/', 'Author');
  await keyboard.press('f');
  await soon(() => drawn(page)).toEqual(['Author', 'Book']);
  await keyboard.press('Escape');
  await keyboard.press('0');
  await soon(() => drawn(page)).toEqual(['Author', 'Book', 'Query', 'Shelf']);

  const view = () => page.locator('.canvas-surface svg > g').getAttribute('transform');
  for (const key of ['+', '-', 'ControlOrMeta+ArrowDown', 'l']) {
    const earlier = await view();
    await keyboard.press(key);
    await soon(view).not.toBe(earlier);
  }

  expect(String(await downloadOf(page, () => keyboard.press('s')))).toMatch(
    /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"(?!.*var\().*>writer</s,
  );
  expect((await downloadOf(page, () => keyboard.press('p'))).toString('latin1', 1, 4)).toBe('PNG');

  await keyboard.press('Delete');
  await see(dialogOf(page), 'Book.writer');
  await keyboard.press('Enter');
  await soon(() => textOf(page)).not.toMatch(/Author|writer/);
  await keyboard.press('?');
  await see(dialogOf(page), 'Move the card');
  await audit(page);
});

test('of many types only those in view are drawn, and search, the minimap and an export reach the rest', async () => {
  const types = Array.from(
    { length: 600 },
    (_, index) => `type T${index} { id: ID!, next: T${(index + 1) % 600} }`,
  );
  const page = await open(`type Query { first: T0 }\n${types.join('\n')}`);
  expect((await drawn(page)).length).toBeLessThan(80);
  expect(await drawn(page)).not.toContain('T599');

  await button(page, 'Find a type or a field').click();
  await page.keyboard.type('T599');
  await page.keyboard.press('Enter');
  await card(page, 'T599').waitFor();
  await page.locator('.minimap').click({ position: { x: 40, y: 10 } });
  await card(page, 'T599').waitFor({ state: 'detached' });

  const svg = String(await downloadOf(page, () => choose(page, 'Export', 'Export as SVG')));
  expect(svg.match(/data-card/g)).toHaveLength(601);
});

test('a long card unfolds when it is asked to, and when a field that it hides is selected', async () => {
  const page = await open(
    `type Query {\n${Array.from({ length: 20 }, (_, index) => `  field${index}: Int\n`).join('')}}`,
  );
  const last = page.locator('[data-row="Query.field19"]');
  await page.getByText('and 4 more').click();
  await last.waitFor();
  await page.keyboard.press('e');
  await last.waitFor({ state: 'detached' });
  await insertAfter(page, 'field19: Int', '!');
  await last.waitFor();
});
