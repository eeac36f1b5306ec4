import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './browser.ts';
import { mutation, schemaQuery } from './operations.ts';
import { mailAt, runAt, signUpAt, startServer, temporaryFolder } from './server.ts';

const PATIENCE = 20_000;

/** Like `expect`, for what a page comes to show in a moment. */
export const soon = (read) => expect.poll(read, { timeout: PATIENCE, interval: 50 });

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const dialogOf = (page) => page.getByRole('dialog').last();
export const see = (scope, text) => scope.getByText(text).first().waitFor();

/** Fills in fields by their labels, and presses a button. */
export async function submit(scope, name, values = {}) {
  for (const [label, value] of Object.entries(values)) await field(scope, label).fill(value);
  await button(scope, name).click();
}

/** The same in a dialog, which must then close. */
export async function answer(page, name, values) {
  await button(dialogOf(page), name).waitFor();
  const dialog = await dialogOf(page).elementHandle();
  await submit(dialogOf(page), name, values);
  await dialog.waitForElementState('hidden');
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export const isSignedIn = (page) => page.getByRole('button', { name: /^Account of/ }).waitFor();
export const signIn = (page, { email, password }) =>
  submit(page, 'Sign in', { Email: email, Password: password });

export async function signOut(page) {
  await choose(page, 'Account of Test User', 'Sign out');
  await page.waitForURL(({ pathname, search }) => pathname + search === '/sign-in');
}

/** Fails for what axe calls serious or critical, in either theme. */
export async function audit(page) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await new AxeBuilder({ page }).analyze();
    const grave = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(
      grave.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
    ).toEqual([]);
  }
}

export async function downloadOf(page, start) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}

/** Starts `npm start` and Chromium for a file's tests. `settings` gives the server's environment. */
export function withApp(settings = () => ({})) {
  const data = temporaryFolder();
  let browser;
  let server;
  let env;
  beforeAll(async () => {
    env = await settings();
    [server, browser] = await Promise.all([startServer(data.path, env), launchChromium()]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.stop()]);
    data.remove();
  });

  const app = {
    /** Passkeys need a host with a name. */
    get url() {
      return server.url.replace('127.0.0.1', 'localhost');
    },
    async restart() {
      await server.stop();
      server = await startServer(data.path, { ...env, PORT: new URL(server.url).port });
    },
    async signUp(firstName) {
      const user = await signUpAt(app.url, firstName);
      return { ...user, ...user.credentials, run: (...operation) => runAt(app.url, user, ...operation) };
    },
    /** A schema in a new project. `members` are pairs of a user and a role. */
    async host(owner, sdl, ...members) {
      const { id: projectId } = await owner.run(...mutation('createProject', { name: 'Library' }, '{ id }'));
      const { id: schemaId } = await owner.run(
        ...mutation('createSchema', { projectId, name: 'books', sdl }, '{ id }'),
      );
      for (const [{ id: userId }, role] of members)
        await owner.run(...mutation('addProjectMember', { projectId, userId, role }));
      return {
        projectId,
        schemaId,
        path: `/schemas/${schemaId}`,
        read: (selection) => owner.run(...schemaQuery(schemaId, selection)),
      };
    },
    /** What a pattern finds in the newest mail that it fits. */
    async mailed(to, pattern) {
      const find = async () =>
        (await mailAt(app.url, to)).map(({ text }) => pattern.exec(text)?.[0]).find(Boolean);
      await soon(find).toBeDefined();
      return find();
    },
    /**
     * A page in a browser of its own, signed in if there is a user. The test fails if it logs an error or asks another
     * origin for anything, except for what `page.tolerate` is told of.
     */
    async visit(user, path) {
      const context = await browser.newContext({
        viewport: { width: 1440, height: 900 },
        permissions: ['clipboard-read', 'clipboard-write'],
      });
      context.setDefaultTimeout(PATIENCE);
      const [faults, tolerated] = [[], []];
      context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      context.on('weberror', (error) => faults.push(error.error().message));
      context.on(
        'request',
        (request) =>
          /^(data|blob):/.test(request.url()) ||
          request.url().startsWith(app.url) ||
          faults.push(request.url()),
      );
      onTestFinished(async () => {
        await context.close();
        expect(faults.filter((fault) => !tolerated.some((pattern) => pattern.test(fault)))).toEqual([]);
      });

      const page = Object.assign(await context.newPage(), { tolerate: (pattern) => tolerated.push(pattern) });
      await page.goto(app.url + path);
      if (user) await signIn(page, user);
      return page;
    },
  };
  return app;
}
