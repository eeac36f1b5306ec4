import { expect, test } from 'vitest';
import { answer, audit, button, dialogOf, field, link, see, soon, submit, withApp } from '../support/app.ts';
import { save } from '../support/operations.ts';
import { card, shows } from '../support/workbench.ts';

const app = withApp();

test('a new user registers, runs a starter in the sandbox, acts as someone, and resets it', async () => {
  const page = await app.visit(null, '/');
  await field(page, 'Email').waitFor();
  await audit(page);
  await link(page, 'Create an account').click();
  await submit(page, 'Create account', {
    'First name': 'New',
    'Last name': 'User',
    Email: 'new@example.com',
    Password: 'correct horse battery',
  });
  await see(page, 'Welcome, New');
  await audit(page);
  await button(page, 'Create your first project').click();
  await answer(page, 'Create project', { Name: 'Journal' });
  await button(page, 'New schema').click();
  await audit(page);
  await answer(page, 'Create schema');
  await card(page, 'Post').waitFor();
  await button(page, 'No problems').waitFor();
  await audit(page);

  await link(page, 'Run it in the sandbox').click();
  const graphiql = page.frameLocator('iframe');
  const run = async (name) => {
    await soon(() => graphiql.locator('.graphiql-query-editor').innerText()).toContain(name);
    await button(graphiql, 'Run operation').click();
  };
  const result = () => graphiql.locator('.result-window').innerText();
  await run('Posts');
  await soon(result).toContain('"title"');

  const plan = page.getByRole('complementary', { name: 'The plan' });
  await plan.getByText('Creates Post').click();
  await see(plan, 'sets title');
  await button(plan, 'Try it').click();
  await run('CreatePost');
  await soon(result).toContain('UNAUTHENTICATED');
  await field(page, 'Act as user').fill('writer@example.com');
  await run('CreatePost');
  await soon(result).toContain('FORBIDDEN');
  await field(page, 'Act with roles').fill('AUTHOR');
  await run('CreatePost');
  await soon(result).toContain('writer@example.com');

  const tryField = async (meaning, name) => {
    await plan.getByText(meaning).click();
    await button(plan.getByRole('group').filter({ hasText: meaning }), 'Try it').click();
    await run(name);
  };
  await tryField('Hears of each new Comment', 'CommentAdded');
  await see(page, 'Listening');
  await tryField('Creates Comment', 'AddComment');
  await see(page.getByRole('log'), 'Some body');
  await audit(page);
  await graphiql.locator('.graphiql-query-editor .view-lines').click();
  await page.keyboard.press('Tab');
  expect(await graphiql.locator('.graphiql-query-editor .monaco-editor:focus-within').count()).toBe(0);

  await button(page, 'Connect').click();
  const [url, key] = await Promise.all(
    [/^http/, /^sbx_/].map((pattern) => dialogOf(page).getByText(pattern).innerText()),
  );
  await page.keyboard.press('Escape');
  const titles = async () =>
    (await fetch(`${url}?query={posts(limit:50){title}}`, { headers: { 'X-Sandbox-Key': key } })).text();
  expect(await titles()).toContain('Some title');
  await button(page, 'Reset data').click();
  await answer(page, 'Reset');
  expect(await titles()).toMatch(/^(?!.*Some title).*"title"/);

  const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, document.cookie]));
  expect(stored).not.toMatch(/eyJ[\w-]+\.eyJ/);
});

test('a schema starts from files in any encoding or from pasted text, and bad ones are explained', async () => {
  const user = await app.signUp();
  const { projectId } = await app.host(user, 'type Query { a: Int }');
  const page = await app.visit(user, `/projects/${projectId}`);
  const file = (name, text, encoding) => ({ name, mimeType: '', buffer: Buffer.from(text, encoding) });

  await button(page, 'New schema').click();
  await page.getByRole('radio', { name: 'Pasted text' }).check();
  await submit(dialogOf(page), 'Create schema', { Schema: 'type Query {\n  a Int\n}' });
  await see(page, 'The text, line 2, column 5: Syntax Error');
  expect(await field(page, 'Schema').inputValue()).toContain('a Int');

  await page.getByRole('radio', { name: 'Files' }).check();
  await field(page, 'Schema files').setInputFiles(file('page.graphql', '<html>Sign in</html>'));
  await submit(dialogOf(page), 'Create schema');
  await see(page, /page\.graphql.*This is HTML/);

  await field(page, 'Schema files').setInputFiles([
    file('cafés.graphql', '\uFEFF"Cafés"\r\ntype Query { cafe: Cafe }\r\n', 'utf16le'),
    file('more.graphql', '# Crème\ntype Cafe { id: ID! }\n', 'latin1'),
  ]);
  await answer(page, 'Create schema');
  await shows(page, '"Cafés"\ntype Query { cafe: Cafe }\n\n# Crème\ntype Cafe { id: ID! }\n');
  await link(page, 'cafés').waitFor();
});

test('GraphiQL completes a schema that graphql 17 would refuse, and learns of its next version', async () => {
  const user = await app.signUp();
  const sdl =
    'interface Node { id: ID! }  type Old implements Node { id: ID! @deprecated }  type Query { olds: [Old!]! }';
  const { path, schemaId } = await app.host(user, sdl);
  const page = await app.visit(user, `${path}/try`);
  const graphiql = page.frameLocator('iframe');
  await see(graphiql.locator('.graphiql-query-editor'), 'olds');
  await user.run(...save(schemaId, 1, sdl.replace('olds:', 'novelty: Int, olds:')));
  await see(page, 'novelty');

  await graphiql.locator('.graphiql-query-editor .view-lines').click();
  const offered = async () => {
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type('{ nov', { delay: 100 });
    return graphiql.locator('.suggest-widget').allInnerTexts();
  };
  await soon(async () => String(await offered())).toContain('novelty');
});
