import { expect, test } from 'vitest';
import { audit, button, field, link, see, soon, withApp } from '../support/app.ts';
import { editorOf, insertAfter } from '../support/workbench.ts';

const app = withApp();

const DESCRIBED = `"""
Has **bold** words and [a link](https://example.com/guide).

<script>window.ran = true</script> <img src=x onerror="window.ran = true">

[Click](javascript:window.ran=true) ![A pixel](https://example.com/pixel.png) [Inside](/account)
"""
type Query { shelf("Counted in metres." width: Int = 2): Shelf @cached }
type Shelf { id: ID!, label: String @deprecated(reason: "Use \`id\`.") }
directive @cached on FIELD_DEFINITION`;

test('the docs render Markdown and never markup, and have search and deep links', async () => {
  const owner = await app.signUp();
  const { path } = await app.host(owner, DESCRIBED);
  const page = await app.visit(owner, `${path}/docs`);
  const article = page.getByRole('article');
  expect(await article.locator('strong').first().textContent()).toBe('bold');
  await see(article, '<script>window.ran = true</script>');
  expect(await article.locator('.prose a').evaluateAll((links) => links.map(({ href }) => href))).toEqual([
    'https://example.com/guide',
    'https://example.com/pixel.png',
  ]);
  expect([await article.locator('script, img').count(), await page.evaluate(() => window.ran)]).toEqual([
    0,
    undefined,
  ]);
  await audit(page);

  await field(page, 'Search the docs').fill('metres');
  await link(page, 'Query.shelf(width:)').click();
  await page.reload();
  await soon(() => article.locator('[aria-current]').innerText()).toMatch(
    /^width: Int = 2\s+Counted in metres/,
  );
  await audit(page);
  await link(article, 'Shelf').click();
  await see(article, 'Deprecated');
  await link(article, 'Query.shelf').waitFor();

  await page.goto(`${app.url}${path}/docs/%40cached`);
  await article.getByRole('heading', { name: '@cached' }).waitFor();
  await link(page, 'Design').click();
  await insertAfter(page, 'on FIELD_DEFINITION', '\nscalar Unsaved');
  await link(page, 'Docs').click();
  await field(page, 'Docs of').selectOption('The draft');
  await link(page, 'Unsaved').waitFor();
});

test('a lesson needs no account, ticks its goals as they are met, and remembers', async () => {
  const page = await app.visit(null, '/learn/queries');
  const ticks = () =>
    soon(() =>
      page
        .getByRole('list', { name: 'Goals' })
        .getByRole('img')
        .evaluateAll((marks) => marks.map(({ ariaLabel }) => ariaLabel === 'Done:')),
    );
  await editorOf(page).waitFor();
  await ticks().toEqual([false, false, false, false]);
  await insertAfter(page, '[Book!]!', '\n  book(id: ID!): Book\n  lost: Nowhere');
  await ticks().toEqual([true, false, false, false]);
  await see(page, 'Unknown type "Nowhere"');
  await audit(page);

  await button(page, 'Show a solution').click();
  await ticks().toEqual([true, true, true, true]);
  await see(page, '1 of 8 done');
  await page.reload();
  await see(page, 'That is all of it');
  await link(page, 'Lint rules').click();
  await see(page, 'Types are PascalCase');
  await audit(page);
});
