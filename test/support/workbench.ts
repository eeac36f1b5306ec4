import { see, soon } from './app.ts';

export const BOOKS = `# The library's API.
type Query {
  books(limit: Int = 10): [Book!]! # Newest first.
}

# Keep this in step with the catalogue.
type Book {
  id: ID!
  # As printed on the cover.
  title: String!
}

type Author {
  id: ID!
  name: String!
}
`;

export const card = (page, name) => page.locator(`[data-card="${name}"]`);
export const panelOf = (page) => page.getByRole('complementary', { name: 'Properties' });
export const editorOf = (page) => page.getByRole('textbox', { name: 'Schema text' });

/** Of a text that is short enough for the editor to draw all of it. */
export const textOf = async (page) => (await editorOf(page).locator('.cm-line').allTextContents()).join('\n');
export const shows = (page, text) => soon(() => textOf(page)).toBe(text);
export const saved = (page) => see(page, 'Draft saved');

export async function openWorkbench(app, user, path) {
  const page = await app.visit(user, path);
  await card(page, 'Query').waitFor();
  return page;
}

/** Puts the cursor just after the first place that has this text. */
export async function goAfter(page, text) {
  await soon(() => textOf(page)).toContain(text);
  const lines = (await textOf(page)).split('\n');
  const line = lines.findIndex((each) => each.includes(text));
  await editorOf(page).locator('.cm-line').nth(line).click();
  await page.keyboard.press('End');
  for (let column = lines[line].length; column > lines[line].indexOf(text) + text.length; column--)
    await page.keyboard.press('ArrowLeft');
}

export async function insertAfter(page, text, added) {
  await goAfter(page, text);
  await page.keyboard.insertText(added);
}

export async function drag(page, from, to) {
  const centre = async (place) => {
    const { x, y, width = 0, height = 0 } = place.boundingBox ? await place.boundingBox() : place;
    return [x + width / 2, y + height / 2];
  };
  const [start, end] = [await centre(from), await centre(to)];
  await page.mouse.move(...start);
  await page.mouse.down();
  await page.mouse.move(...end, { steps: 6 });
  await page.mouse.up();
}

export async function goOffline(page) {
  page.tolerate(/net::ERR_|WebSocket connection/);
  await page.context().setOffline(true);
  await see(page, 'Offline');
}

/** One draft in two browsers: the owner's, and that of a teammate with this role. */
export async function openTogether(app, role, sdl = BOOKS) {
  const [owner, teammate] = [await app.signUp('First'), await app.signUp('Second')];
  const hosted = await app.host(owner, sdl, [teammate, role]);
  const [first, second] = [
    await openWorkbench(app, owner, hosted.path),
    await openWorkbench(app, teammate, hosted.path),
  ];
  return { ...hosted, owner, teammate, first, second };
}

export async function openAlone(app, sdl = BOOKS) {
  const owner = await app.signUp();
  const hosted = await app.host(owner, sdl);
  return { ...hosted, owner, page: await openWorkbench(app, owner, hosted.path) };
}
