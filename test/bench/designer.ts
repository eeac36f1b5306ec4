// Times the workbench on GitHub's schema beside GraphQL Editor, and weighs the sign-in page. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../support/browser.ts';
import { mutation } from '../support/operations.ts';
import { runAt, signUpAt, startServer, temporaryFolder } from '../support/server.ts';
import { serveGraphqlEditor } from './graphql-editor/serve.ts';
import { NEW } from './inputs.ts';
import { median, percentile } from './measure.ts';
import { figure, row, table } from './report.ts';

const OPENINGS = { ours: 5, theirs: 1 };
const FIELDS = [
  'stars: Int',
  'keeper: Actor',
  'mirrorOf: Repository',
  'lastRelease: Release',
  'motto: String',
];
/** Each line is typed at 10 keys a second and followed by a pause, so that some keys meet the results of a check. */
const [KEY_MS, PAUSE_MS, ROUNDS] = [100, 350, 3];
const LINE = NEW.slice(0, NEW.indexOf('\ntype Repository ')).split('\n').length + 1;

const data = temporaryFolder();
const [server, peer, browser] = await Promise.all([
  startServer(data.path),
  serveGraphqlEditor(NEW),
  launchChromium(),
]);
const site = server.url.replace('127.0.0.1', 'localhost');

/** In a browser with an empty cache. */
async function newPage() {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  context.setDefaultTimeout(300_000);
  return context.newPage();
}

/** Milliseconds from the start of the navigation until all of these are in the page, and a frame has been drawn. */
async function timeUntil(page, url, ...selectors) {
  await page.goto(url, { waitUntil: 'commit' });
  await page.waitForFunction((all) => all.every((selector) => document.querySelector(selector)), selectors);
  return page.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now())))),
  );
}

async function openOurs() {
  const user = await signUpAt(site);
  const { id: projectId } = await runAt(
    site,
    user,
    ...mutation('createProject', { name: 'GitHub' }, '{ id }'),
  );
  const { id } = await runAt(
    site,
    user,
    ...mutation('createSchema', { projectId, name: 'api', sdl: NEW }, '{ id }'),
  );
  const page = await newPage();
  await page.request.post(`${site}/api/v1/auth/login`, { data: user.credentials });
  const usable = await timeUntil(page, `${site}/schemas/${id}`, '.cm-line', '[data-card]', '[role=treeitem]');
  await page.getByRole('button', { name: /warnings/ }).waitFor();
  return {
    page,
    usable,
    checked: await page.evaluate(() => performance.now()),
    cards: await page.locator('[data-card]').count(),
  };
}

async function openTheirs() {
  const page = await newPage();
  const usable = await timeUntil(page, peer.url, '.view-line', '.graph-node');
  await page.locator('[data-id=menu-code]').click();
  return { page, usable, cards: await page.locator('.graph-node').count() };
}

/** For each key, the milliseconds from the browser's receiving it to the end of the next frame. */
async function timeKeys(page, editor, goToLine) {
  await page.locator(editor).click();
  await page.keyboard.press(goToLine);
  await page.keyboard.type(String(LINE), { delay: KEY_MS });
  await page.keyboard.press('Enter');
  await page.keyboard.press('End');
  await sleep(3000);
  await page.evaluate(() => {
    window.delays = [];
    addEventListener(
      'keydown',
      ({ timeStamp }) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => window.delays.push(performance.now() - timeStamp);
        requestAnimationFrame(() => port2.postMessage(null));
      },
      true,
    );
  });

  // Sent on time whether or not the page has caught up, as a person's are.
  const presses = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const field of FIELDS) {
      for (const key of ['Enter', ...field.replace(':', `${round}:`), '!']) {
        presses.push(page.keyboard.press(key === ' ' ? 'Space' : key));
        await sleep(KEY_MS);
      }
      await sleep(PAUSE_MS);
    }
  }
  await Promise.all(presses);
  await page.waitForFunction((count) => window.delays.length === count, presses.length);
  assert.match(await page.locator(editor).innerText(), /motto2:\sString!/);
  return page.evaluate(() => window.delays);
}

async function measure(openings, open, editor, goToLine) {
  const opened = [];
  while (opened.length < openings) {
    await opened.at(-1)?.page.context().close();
    opened.push(await open());
  }
  const { page, cards } = opened.at(-1);
  const delays = await timeKeys(page, editor, goToLine);
  await page.context().close();
  return {
    usable: median(opened.map(({ usable }) => usable)),
    checked: median(opened.map(({ checked }) => checked)),
    delays,
    cards,
  };
}

async function weighSignIn() {
  const page = await newPage();
  const scripts = [];
  page.on(
    'response',
    (response) => response.request().resourceType() === 'script' && scripts.push(response.body()),
  );
  await page.goto(`${site}/sign-in`, { waitUntil: 'networkidle' });
  await page.getByLabel('Email').waitFor();
  return (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
}

try {
  const ours = await measure(OPENINGS.ours, openOurs, '.cm-scroller', 'ControlOrMeta+Alt+g');
  const theirs = await measure(OPENINGS.theirs, openTheirs, '.monaco-editor .editor-scrollable', 'Control+g');
  const judge = (value, most, unit) => `${most} ${unit}${value > most ? ', missed' : ''}`;
  const compare = (work, pick, most) =>
    row(
      work,
      `${figure(pick(ours))} ms`,
      `${figure(pick(theirs))} ms`,
      `${(pick(theirs) / pick(ours)).toFixed(1)}×`,
      most ? judge(pick(ours), most, 'ms') : '',
    );

  table('The workbench', 'Ours', 'GraphQL Editor', 'Ratio', 'Goal');
  compare('Until the text and the diagram are there', ({ usable }) => usable, 3000);
  row('Until it has been checked too', `${figure(ours.checked)} ms`, '', '', '');
  compare('A keystroke, median', ({ delays }) => median(delays));
  compare(
    `A keystroke, 95th percentile of ${ours.delays.length}`,
    ({ delays }) => percentile(delays, 95),
    50,
  );
  row('Cards in the page', ours.cards, theirs.cards, '', '');
  const weight = await weighSignIn();
  row("The sign-in page's script, gzipped", `${figure(weight)} KB`, '', '', judge(weight, 150, 'KB'));
} finally {
  await Promise.all([browser.close(), server.stop(), peer.stop()]);
  data.remove();
}
