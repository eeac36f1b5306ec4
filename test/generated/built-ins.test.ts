import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { temporaryFolder } from '../support/server.ts';
import { startWorker } from './support/backends.ts';
import { projectIn } from './support/project.ts';

/** None is a default, so that a setting which is ignored, or a test which assumes one, fails. */
const TEMPLATES = [
  {
    name: 'blog',
    answers: { newUserRole: 'AUTHOR', maxTagsPerPost: 1 },
    settings: ['NEW_USER_ROLE: Role = "AUTHOR";', 'MAX_TAGS_PER_POST = 1;'],
    use: useBlog,
  },
  {
    name: 'shop',
    answers: { currency: 'EUR', taxPercent: 8.875 },
    settings: ['CURRENCY = "EUR";', 'TAX_PERCENT = 8.875;'],
    use: useShop,
  },
  {
    name: 'tasks',
    answers: { defaultPriority: 'URGENT', maxMembers: 3 },
    settings: ['DEFAULT_PRIORITY: Priority = "URGENT";', 'MAX_MEMBERS = 3;'],
    use: useTasks,
  },
];

const schemaloom = (args, configFolder) =>
  execFileSync(process.execPath, [resolve(manifest.bin.schemaloom), ...args], {
    env: { ...process.env, XDG_CONFIG_HOME: configFolder, SCHEMALOOM_URL: undefined },
    stdio: 'pipe',
  });

describe.each(TEMPLATES)('a project from the $name template', ({ name, answers, settings, use }) => {
  const config = temporaryFolder();
  let project;
  beforeAll(() => {
    const folder = temporaryFolder();
    const flags = Object.entries({ projectName: 'our-api', ...answers }).flatMap((pair) => [
      '--set',
      pair.join('='),
    ]);
    schemaloom(['new', name, folder.path, '--yes', ...flags], config.path);
    project = projectIn(folder);
  });
  afterAll(async () => {
    await project?.[Symbol.asyncDispose]();
    config.remove();
  });

  test('has the answers', () => {
    expect(JSON.parse(project.read('package.json')).name).toBe('our-api');
    expect(project.read('wrangler.toml').match(/name = "our-api"/g)).toHaveLength(2);
    for (const line of settings) expect(project.read('src/settings.ts')).toContain(line);
  });

  test('type-checks with nothing unused, and has the migration that its tables need', async () => {
    await project.run(['npm', 'run', 'typecheck', '--', '--noUnusedLocals']);
    expect(await project.run(['npm', 'run', 'migrations'])).toContain('No schema changes');
  });

  test('passes its own tests', async () => {
    expect(await project.run(['npm', 'test'])).toMatch(/Tests +\d+ passed/);
  });

  test('can be deployed', async () => {
    expect(await project.run(['wrangler', 'deploy', '--dry-run'])).toContain('env.DB (our-api)');
  });

  test('has the types that the command in its README writes', () => {
    const types = () =>
      ['schema', 'resolvers', 'scalars'].map((file) => project.read(`src/generated/${file}.ts`));
    const before = types();
    const [schema, out] = ['schema.graphql', 'src/generated'].map(project.pathOf);
    schemaloom(['generate', 'typescript', schema, '--out', out, '--force'], config.path);
    expect(types()).toEqual(before);
  });

  test('starts, and serves its first users over HTTP and WebSockets', async () => {
    await use(await startWorker(project), project);
  });
});

const PASSWORD = 'a long password';

const register = (api, name) =>
  api.run(
    `mutation { register(input: { name: "${name}", email: "${name}@example.com", password: "${PASSWORD}" }) { token user { id } } }`,
  );

/** As the project's README says to. */
async function firstAdministrator(api, project) {
  const [, command] = /^(npm run add-user .*)$/m.exec(project.read('README.md'));
  await project.run(command.split(' '), { input: `${PASSWORD}\n` });
  return api.run(`mutation { login(email: "admin@example.com", password: "${PASSWORD}") { token } }`);
}

const heardBy = (events) => expect.poll(() => [...events], { timeout: 60_000 });

async function useBlog(api, project) {
  const admin = await firstAdministrator(api, project);
  const author = await register(api, 'author');
  await using events = await api.listen('subscription { postPublished { slug author { email } } }');
  const { id } = await api.run(
    'mutation { createPost(input: { title: "Hello, world", body: "Words" }) { id } }',
    author.token,
  );
  await api.run(`mutation { publishPost(id: "${id}") { id } }`, admin.token);
  await heardBy(events).toEqual([{ slug: 'hello-world', author: { email: null } }]);
}

async function useShop(api, project) {
  const { token } = await firstAdministrator(api, project);
  const idOf = async (field) => (await api.run(`mutation { ${field} { id } }`, token)).id;
  const product = await idOf('createProduct(input: { name: "Mug", price: 5000, stock: 3 })');
  const address = await idOf(
    'addAddress(input: { recipient: "A", street: "B", city: "C", countryCode: "NO" })',
  );
  const method = await idOf('addPaymentMethod(input: { label: "Card", reference: "pm_1" })');
  await using events = await api.listen('subscription { productStockChanged { stock } }');
  const input = `{ items: { productId: "${product}", quantity: 2 }, addressId: "${address}", paymentMethodId: "${method}" }`;
  const order = await api.run(`mutation { placeOrder(input: ${input}) { total currency } }`, token);
  expect(order).toEqual({ total: 10_888, currency: 'EUR' });
  await heardBy(events).toEqual([{ stock: 1 }]);
}

async function useTasks(api) {
  const [owner, member] = [await register(api, 'owner'), await register(api, 'member')];
  const idOf = async (field) => (await api.run(`mutation { ${field} { id } }`, owner.token)).id;
  const project = await idOf('createProject(input: { name: "Launch" })');
  const membership = await idOf(`addMember(input: { projectId: "${project}", userId: "${member.user.id}" })`);
  await using events = await api.listen(
    `subscription { taskCreated(projectId: "${project}") { priority } }`,
    member.token,
  );
  // The socket does not say when the membership has been checked, so tasks are added until one is heard of.
  while (events.length === 0) await idOf(`createTask(input: { projectId: "${project}", title: "Write it" })`);
  await idOf(`removeMember(id: "${membership}")`);
  await heardBy(events).toContain('NOT_FOUND');
  expect([events.at(0), events.at(-1)]).toEqual([{ priority: 'URGENT' }, 'NOT_FOUND']);
}
