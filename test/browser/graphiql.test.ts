import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.ts';
import { mutation } from '../support/operations.ts';
import { runAt, signUpAt, startServer, temporaryFolder } from '../support/server.ts';

test('GraphiQL runs a query and a subscription, with nothing from another origin and no console error', async () => {
  const data = temporaryFolder();
  onTestFinished(data.remove);
  const { url, stop } = await startServer(data.path);
  onTestFinished(stop);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const user = await signUpAt(url);
  const { id: projectId } = await runAt(
    url,
    user,
    ...mutation('createProject', { name: 'Seen in GraphiQL' }, '{ id }'),
  );
  const page = await browser.newPage();
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) =>
      /^(data:|blob:)/.test(request.url()) || request.url().startsWith(url) || faults.push(request.url()),
  );

  const replaceText = async (editor, text) => {
    await editor.locator('.view-lines').click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await page.keyboard.press('ControlOrMeta+V');
  };
  const result = () => page.locator('.result-window').innerText();
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);

  await page.goto(`${url}/graphql`);
  await replaceText(
    page.locator('.graphiql-editor-tool .monaco-editor:visible'),
    `{"Authorization":"Bearer ${user.token}"}`,
  );
  await page.getByRole('button', { name: 'Run operation' }).click();
  await expect.poll(result, { timeout: 30_000 }).toMatch(/Seen.in.GraphiQL/);

  await replaceText(
    page.locator('.graphiql-query-editor .monaco-editor'),
    `subscription { projectChanged(projectId: "${projectId}") { kind } }`,
  );
  await page.getByRole('button', { name: 'Run operation' }).click();
  const renameAndLook = async () => {
    await runAt(url, user, ...mutation('updateProject', { projectId, name: 'Renamed' }));
    return result();
  };
  await expect.poll(renameAndLook, { timeout: 30_000, interval: 250 }).toContain('PROJECT_UPDATED');
  expect(faults).toEqual([]);
});
