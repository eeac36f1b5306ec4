import { strFromU8, strToU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { packArchive } from '../../src/engine/template/archive.ts';
import {
  answer,
  audit,
  button,
  dialogOf,
  downloadOf,
  field,
  isSignedIn,
  link,
  see,
  signIn,
  soon,
  withApp,
} from '../support/app.ts';

const app = withApp();

const HOSTILE = '<img src=x onerror=alert(1)>';
const NAME_RULE = `use small letters, not ${HOSTILE}!`;
const README = `# Kiosk

${HOSTILE} ![A badge](https://example.invalid/badge.png) [A trap](javascript:alert(1))

${Array.from({ length: 12 }, (_, part) => `## Part ${part}\n\n${'Some words. '.repeat(90)}\n\n\`\`\`sh\n# a comment\n\`\`\`\n`).join('\n')}`;

const VARIABLES = {
  variables: {
    title: { type: 'string', description: 'The name of the package' },
    port: { type: 'number', default: 8080, minimum: 1024 },
    owner: { type: 'object', properties: { email: { type: 'string' } } },
    apiToken: { type: 'string' },
    region: { type: 'string', required: true },
  },
};
const PROMPTS = [
  { name: 'title', message: 'Title', type: 'input', validate: '^[a-z]+$', invalidMessage: NAME_RULE },
  { name: 'port', message: 'Port', type: 'input' },
  { name: 'owner.email', message: `Email ${HOSTILE}`, type: 'input' },
  {
    name: 'extras',
    message: 'Extras',
    type: 'multiselect',
    choices: ['search', 'mail', 'jobs'],
    default: ['mail'],
  },
  { name: 'stores', message: 'Store data?', type: 'confirm' },
  {
    name: 'database',
    message: 'Database',
    type: 'select',
    when: 'stores',
    choices: [
      { name: 'SQLite', value: 'sqlite' },
      { name: 'PostgreSQL', value: 'postgres' },
    ],
  },
  { name: 'apiToken', message: 'Token', type: 'input', when: "database === 'postgres'" },
];

async function call(user, method, path, body) {
  const response = await fetch(`${app.url}/api/v1/templates${path}`, {
    method,
    headers: {
      Authorization: `Bearer ${user.token}`,
      ...(!(body instanceof FormData) && { 'Content-Type': 'application/json' }),
    },
    body: body instanceof FormData ? body : JSON.stringify(body),
  });
  expect(response.ok, await response.text()).toBe(true);
}

async function publish(user, manifest, files = {}, projectId = undefined) {
  const texts = Object.entries({
    'template.json': {
      version: '1.0.0',
      description: 'A template for a test',
      category: 'desktop',
      ...manifest,
    },
    'template.vars.json': {},
    'template.prompts.json': {},
    'README.md': 'The first README.',
    'CHANGELOG.md': '# Changelog\n\n## 1.0.0\n\nThe first version.',
    'files/first.txt': 'first',
    ...files,
  }).map(([path, content]) => [path, typeof content === 'string' ? content : JSON.stringify(content)]);
  const tree = new Map(texts.map(([path, text]) => [path, { bytes: strToU8(text), isExecutable: false }]));
  const form = new FormData();
  form.set('template', new Blob([await packArchive(tree)]), 'template.tar.gz');
  if (projectId) form.set('projectId', projectId);
  await call(user, 'POST', '', form);
}

async function visitAs(user, path) {
  const page = await app.visit(user, `/sign-in?${new URLSearchParams({ next: path })}`);
  await isSignedIn(page);
  return page;
}

const names = (page) =>
  page.getByRole('list', { name: 'Matching templates' }).locator('h2').allTextContents();
const openTab = (page, name) => link(page.getByRole('navigation', { name: 'Sections' }), name).click();
const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement);
const zipFrom = async (page, start = () => button(page, 'Download the zip').click()) =>
  unzipSync(await downloadOf(page, start));

let publisher;
let reader;
beforeAll(async () => {
  [publisher, reader] = [await app.signUp('Publishing'), await app.signUp('Reading')];
  const kiosk = {
    name: 'kiosk',
    description: `A kiosk with ${HOSTILE} in its description`,
    category: 'frontend',
    author: 'Kiosk & Co',
    keywords: ['retail', 'c++'],
    features: ['offline'],
  };
  await publish(publisher, kiosk);
  await publish(
    publisher,
    {
      ...kiosk,
      version: '2.0.0',
      repository: 'javascript:alert(1)',
      dependencies: { node: '>=22.0.0' },
      compatibility: { breaking: true, removed: ['the till'] },
      migration: { guide: 'MIGRATION.md' },
    },
    {
      'README.md': README,
      'CHANGELOG.md': '# Changelog\n\n## 2.0.0\n\nIt asks questions.',
      'MIGRATION.md': 'Move the till out first.',
      'template.vars.json': VARIABLES,
      'template.prompts.json': { prompts: PROMPTS },
      'files/answers.txt.liquid':
        '{{ title }}|{{ port }}|{{ owner.email }}|{{ extras | join: "+" }}|{{ stores }}|{{ database }}|{{ apiToken }}|{{ region }}',
    },
  );
});

test('a visitor searches, filters and pages through the gallery, and the address keeps the filters', async () => {
  for (let number = 10; number < 32; number++)
    await publish(publisher, { name: `sample-${number}`, version: '0.1.0' });
  const page = await app.visit(null, '/learn');
  await link(page, 'Templates').click();
  await see(page, '26 templates');
  expect(await names(page)).toHaveLength(24);
  await button(page, 'Show more').click();
  await soon(() => names(page)).toHaveLength(26);

  await field(page, 'Category').selectOption('backend');
  await soon(() => names(page)).toEqual(['blog', 'shop', 'tasks']);
  await page.goBack();
  await field(page, 'Search templates').pressSequentially('kiosk description');
  await soon(() => names(page)).toEqual(['kiosk']);
  await see(page, `A kiosk with ${HOSTILE}`);
  await audit(page);
  await field(page, 'Stability').selectOption('experimental');
  await page.reload();
  await see(page, 'No template matches');
  expect(await field(page, 'Search templates').inputValue()).toBe('kiosk description');

  for (const [label, value] of Object.entries({
    Tags: 'retail, c++',
    Features: 'offline',
    Author: 'kiosk & co',
  })) {
    await link(page, 'Clear the filters').click();
    await see(page, '26 templates');
    await field(page, label).fill(value);
    await soon(() => names(page)).toEqual(['kiosk']);
  }
});

test('the gallery says when it cannot load, and tries again', async () => {
  const page = await app.visit(null, '/templates?q=kiosk&category=nonsense');
  await soon(() => names(page)).toEqual(['kiosk']);
  page.tolerate(/status of 503/);
  await page.route(
    /templates\?first/,
    (route) => route.fulfill({ status: 503, json: { code: 'UNAVAILABLE', message: 'It is busy.' } }),
    { times: 1 },
  );
  await field(page, 'Search templates').fill('blog');
  await see(page, 'It is busy.');
  await button(page, 'Try again').click();
  await soon(() => names(page)).toEqual(['blog']);
});

test("a template's page shows its author's text as text, and keeps the version from tab to tab", async () => {
  const page = await app.visit(null, '/templates/kiosk');
  await page.getByRole('heading', { name: 'Part 11' }).waitFor();
  expect(await page.locator('.document pre').allTextContents()).toEqual(Array(12).fill('# a comment\n'));
  await see(page.locator('.document'), HOSTILE);
  expect(await page.locator('main img, main a[href^=javascript]').count()).toBe(0);
  await see(page, '>=22.0.0');
  await audit(page);

  await openTab(page, 'Changelog');
  for (const text of ['It asks questions.', 'Move the till out first.', 'It removes: the till.'])
    await see(page, text);
  await field(page, 'Version').selectOption('1.0.0');
  await see(page, 'The first version.');
  await openTab(page, 'Create');
  expect(page.url()).toBe(`${app.url}/templates/kiosk/create?version=1.0.0`);
  await button(page, 'Copy the command').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'schemaloom new kiosk@1.0.0 my-kiosk',
  );
  const files = await zipFrom(page);
  expect(Object.keys(files).filter((path) => path.endsWith('.txt'))).toEqual(['first.txt']);

  page.tolerate(/status of 404/);
  await page.goto(`${app.url}/templates/kiosk?version=9.0.0`);
  await see(page, 'No version of kiosk fits 9.0.0.');
  await link(page, 'Go to the default version').click();
  await link(page, 'c++').click();
  await soon(() => names(page)).toEqual(['kiosk']);
});

test('the form asks what applies, checks the answers and gives a zip, on a phone', async () => {
  const page = await app.visit(null, '/templates/kiosk');
  await page.setViewportSize({ width: 375, height: 740 });
  await link(page, 'Use this template').click();
  await field(page, 'Port').fill('80');
  await field(page, 'Title').fill('Not Small');
  await button(page, 'Download the zip').click();
  await soon(() => page.getByRole('alert').allTextContents()).toEqual([
    NAME_RULE,
    'It must be 1024 or more.',
    'It needs an answer.',
  ]);
  expect(await isFocused(field(page, 'Title'))).toBe(true);

  await field(page, 'Title').fill('corner');
  await field(page, 'Port').fill('3000');
  await field(page, `Email ${HOSTILE}`).fill('{{ port }}@example.com');
  await field(page, 'region').fill('north');
  await field(page, 'search').check();
  expect(await field(page, 'Database').count()).toBe(0);
  await field(page, 'Store data?').check();
  await field(page, 'Database').selectOption('PostgreSQL');
  await field(page, 'Token').fill('hush');
  expect(await field(page, 'Token').getAttribute('type')).toBe('password');
  await audit(page);
  expect(await page.locator('main .scroll').evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
  const files = await zipFrom(page, () => field(page, 'Token').press('Enter'));
  expect(strFromU8(files['answers.txt'])).toBe(
    'corner|3000|{{ port }}@example.com|search+mail|true|postgres|hush|north',
  );

  // An answer that is hidden is not sent, and nor is one that only it had asked for.
  await field(page, 'Store data?').uncheck();
  const [request] = await Promise.all([page.waitForRequest(/generate$/), zipFrom(page)]);
  expect(Object.keys(request.postDataJSON().answers)).toEqual([
    'title',
    'port',
    'owner.email',
    'extras',
    'stores',
    'region',
  ]);

  // The page checks what the server does, so its refusal takes answers that are changed on their way.
  page.tolerate(/status of 4\d\d/);
  await page.route(/generate$/, (route) => {
    const { version, answers } = route.request().postDataJSON();
    return route.continue({
      postData: { version, answers: { ...answers, 'owner.email': 5, colour: 'red' } },
    });
  });
  await button(page, 'Download the zip').click();
  await see(page, 'colour: The template has no such variable.');
  await see(page.locator('.field', { hasText: 'Email' }), 'It must be text.');
  expect(await isFocused(field(page, `Email ${HOSTILE}`))).toBe(true);
});

test('downloads are in the chart, its description and its table', async () => {
  await publish(publisher, { name: 'counted' });
  for (let round = 0; round < 3; round++) await call(reader, 'POST', '/counted/generate', {});
  const analytics = async () => (await fetch(`${app.url}/api/v1/templates/counted/analytics`)).json();
  await soon(async () => (await analytics()).generations.total).toBe(3);
  const page = await app.visit(null, '/templates/counted/usage');
  await page.getByRole('img', { name: /^Downloads per day, .*: 3 in all/ }).waitFor();
  expect(await page.locator('.figure').allTextContents()).toEqual(['3', '3', '3', 'Up', '3', '3', '0', '1']);
  expect(await page.locator('.bar:not([height="0%"])').count()).toBeGreaterThan(0);
  await page.getByText('Show as a table').press('Enter');
  const counts = await page.locator('td:last-child').allTextContents();
  expect([counts.length, counts.reduce((sum, each) => sum + Number(each), 0)]).toEqual([30, 3]);
  await audit(page);
});

test('a visitor signs in to star, vote, and write, edit and delete a review', async () => {
  await call(publisher, 'PUT', '/kiosk/review', { rating: 5, text: `Mine is ${HOSTILE}` });
  const page = await app.visit(null, '/templates/kiosk/reviews');
  await see(page, `Mine is ${HOSTILE}`);
  expect(await page.getByText('Publishing User').count()).toBe(0);
  await link(page, 'Sign in to review').click();
  await signIn(page, reader);
  await see(page, 'Publishing User');

  await button(page, 'Star 0').click();
  await page.getByRole('button', { name: 'Star 1', pressed: true }).waitFor();
  await button(page, 'Helpful').click();
  await see(page, '1 reader found this helpful');

  await button(page, 'Write a review').press('Enter');
  await field(dialogOf(page), '1 out of 5').press('ArrowRight');
  await audit(page);
  await answer(page, 'Save review', { Review: 'It is slow.' });
  await see(page, '3.5 of 5, from 2 reviews');
  await button(page, 'Edit your review').click();
  expect(await field(dialogOf(page), 'Review').inputValue()).toBe('It is slow.');
  await field(dialogOf(page), '4 out of 5').check();
  await answer(page, 'Save review', { Review: 'It grew on me.' });
  await see(page, '4.5 of 5, from 2 reviews');
  expect(await page.locator('.written').allTextContents()).toEqual(['It grew on me.', `Mine is ${HOSTILE}`]);
  await audit(page);

  await button(page, 'Delete your review').click();
  await answer(page, 'Delete review');
  await soon(() => isFocused(button(page, 'Write a review'))).toBe(true);
  await button(page, 'Helpful').click();
  await page.getByText('found this helpful').waitFor({ state: 'hidden' });
  await button(page, 'Star 1').click();
  await page.getByRole('button', { name: 'Star 0', pressed: false }).waitFor();
  await openTab(page, 'Versions');
  await see(page, 'Breaking');
  expect(await page.getByRole('button', { name: /^Deprecate/ }).count()).toBe(0);
});

test("a private template's publisher deprecates a version and takes that back, and a visitor does not see it", async () => {
  const { projectId } = await app.host(publisher, 'type Query { a: Int }');
  await publish(publisher, { name: 'inner' }, {}, projectId);
  await publish(publisher, { name: 'inner', version: '1.1.0' });
  const page = await visitAs(publisher, '/templates/inner/versions?version=1.1.0');
  await see(page, 'Private');
  await button(page, 'Deprecate 1.1.0').click();
  await answer(page, 'Deprecate', { Message: `It leaks ${HOSTILE}` });
  await see(page, `Version 1.1.0 is deprecated. It leaks ${HOSTILE}`);
  await link(page, 'Go to 1.0.0').waitFor();
  await audit(page);
  await button(page, 'Restore 1.1.0').click();
  await page.getByText('is deprecated').waitFor({ state: 'hidden' });
  await openTab(page, 'Create');
  expect(strFromU8((await zipFrom(page))['first.txt'])).toBe('first');

  const outside = await app.visit(null, '/templates?q=inner');
  await see(outside, 'No template matches');
  outside.tolerate(/status of 404/);
  await outside.goto(`${app.url}/templates/inner`);
  await see(outside, 'If it is private to a project, sign in.');
});
