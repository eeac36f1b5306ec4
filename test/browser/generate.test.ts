import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  answer,
  audit,
  button,
  choose,
  dialogOf,
  downloadOf,
  field,
  link,
  see,
  soon,
  withApp,
} from '../support/app.ts';
import { mutation, schemaQuery } from '../support/operations.ts';

const app = withApp();

const SDL = `
type Query { books: [Book!]! }
type Mutation { createBook(title: String!): Book! }
"A <b>bound</b> thing." type Book { id: ID! title: String! addedAt: DateTime }
scalar DateTime`;

const preview = (page) => field(page, 'Preview');
const shown = (page) => soon(() => preview(page).innerText());

async function zipOf(page) {
  const entries = unzipSync(await downloadOf(page, () => button(page, 'Download zip').click()));
  return Object.entries(entries).map(([path, bytes]) => ({ path, text: strFromU8(bytes) }));
}

async function rewrite(page, label, text) {
  await field(page, label).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

test('a target is previewed, warns, and downloads as the files that the API gives', async () => {
  const owner = await app.signUp();
  const { path, schemaId } = await app.host(owner, SDL);
  const page = await app.visit(owner, path);
  await link(page, 'Generate').click();
  await shown(page).toContain('/** A <b>bound</b> thing. */');

  await link(page, 'worker').click();
  await see(page, /createBook.*@auth/);
  await page.getByRole('searchbox').fill('.sql');
  await button(page, 'migrations/0000_initial.sql').click();
  await shown(page).toContain('CREATE TABLE `books`');
  await audit(page);

  const { generate } = await owner.run(
    ...schemaQuery(schemaId, '{ generate(input: { target: WORKER }) { files { path text } } }'),
  );
  expect(await zipOf(page)).toEqual(generate.files);
});

test('options map a scalar and choose a client, are remembered, and say what is wrong with them', async () => {
  const owner = await app.signUp();
  const { path, schemaId } = await app.host(owner, SDL);
  const files = [{ name: 'shelf.graphql', text: 'query Shelf { books { addedAt } }' }];
  await owner.run(...mutation('setClientOperations', { schemaId, client: 'web', files }));
  const page = await app.visit(owner, `${path}/generate/fetch`);
  await shown(page).toContain('client.books()');

  await button(page, 'Options').click();
  await field(dialogOf(page), 'Operations').selectOption('web');
  await answer(page, 'Apply', { 'Type of DateTime': '`nonsense`' });
  await see(page, 'DateTime cannot be mapped');
  expect(await button(page, 'Download zip').isDisabled()).toBe(true);

  await button(page, 'Options').click();
  await audit(page);
  await answer(page, 'Apply', { 'Type of DateTime': 'Date' });
  await page.reload();
  await shown(page).toContain('client.shelf()');
  await button(page, 'scalars.ts').click();
  await shown(page).toContain('DateTime: Date;');
});

test('the draft can stand in for the latest version', async () => {
  const owner = await app.signUp();
  const page = await app.visit(owner, (await app.host(owner, SDL)).path);
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText('enum Binding { PAPER }');
  await link(page, 'Generate').click();
  await shown(page).toContain('interface Book');
  expect(await preview(page).innerText()).not.toContain('Binding');

  await field(page, 'Generate from').selectOption('draft');
  await shown(page).toContain("export type Binding = 'PAPER';");
});

test('templates are previewed as they are typed, outlive a reload, and are saved over nobody’s unasked', async () => {
  const [owner, viewer] = [await app.signUp(), await app.signUp()];
  const { path, projectId } = await app.host(owner, SDL, [viewer, 'VIEWER']);
  const page = await app.visit(owner, `${path}/generate`);
  await button(page, 'New generator').click();
  await answer(page, 'Create generator', { Name: 'Notes & more' });
  await shown(page).toContain('- added_at: DateTime');

  await rewrite(page, 'Template text', '\n{{ schema.nothing }}');
  await see(page, 'types.md.liquid, line 2: Undefined variable');
  await rewrite(page, 'Template text', 'Mine: {{ schema.query.name }}');
  await page.reload();
  await shown(page).toBe('Mine: Query');
  await audit(page);

  await owner.run(
    ...mutation(
      'saveGenerator',
      { projectId, name: 'Notes & more', files: [{ path: 'a.txt', text: 'Theirs' }] },
      '{ name }',
    ),
  );
  await button(page, 'Save templates').click();
  await button(page, 'Save over theirs').click();
  await button(page, 'Templates are saved').waitFor();
  expect(await zipOf(page)).toEqual([{ path: 'types.md', text: 'Mine: Query' }]);

  const watching = await app.visit(viewer, `${path}/generate`);
  await link(watching, 'Notes & more').click();
  await shown(watching).toBe('Mine: Query');
  expect(await field(watching, 'Template text').getAttribute('aria-readonly')).toBe('true');

  await choose(page, 'Actions for Notes & more', 'Delete the generator');
  await answer(page, 'Delete');
  await link(page, 'Notes & more').waitFor({ state: 'detached' });
});
