import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { temporaryFolder } from '../support/server.ts';
import { ACCOUNT, Refusal, startCloudflare, TOKEN } from './cloudflare.ts';

const KEYS = {
  S3_ACCESS_KEY_ID: 'the-id-of-the-bucket-key',
  S3_SECRET_ACCESS_KEY: 'the-secret-of-the-bucket-key',
};
const MIGRATIONS = readdirSync('migrations').filter((name) => name.endsWith('.sql'));
const UPLOAD = /^(PUT \/workers\/scripts\/schemaloom|POST .*\/versions)$/;

const compileCache = temporaryFolder();
let cloudflare;
let home;

beforeEach(async () => {
  cloudflare = await startCloudflare();
  home = temporaryFolder();
  mkdirSync(join(home.path, 'tmp'));
});

afterAll(compileCache.remove);

afterEach(() => {
  cloudflare.stop();
  home.remove();
  expect(cloudflare.strays).toEqual([]);
});

/** The real script and the real wrangler. They get none of this machine's credentials, and no way off it. */
async function deploy(env = {}, ...args) {
  cloudflare.requests.length = 0;
  const child = spawn(process.execPath, ['scripts/deploy.ts', ...args], {
    env: {
      PATH: process.env.PATH,
      HOME: home.path,
      TMPDIR: join(home.path, 'tmp'),
      CLOUDFLARE_API_BASE_URL: cloudflare.url,
      CLOUDFLARE_API_TOKEN: TOKEN,
      HTTPS_PROXY: cloudflare.url,
      NO_PROXY: '127.0.0.1',
      // Most of the time goes on loading wrangler.
      NODE_COMPILE_CACHE: compileCache.path,
      WRANGLER_SEND_ERROR_REPORTS: 'false',
      ...env,
    },
  });
  const [out, errors, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status, output: out + errors };
}

async function deployed(env) {
  const { status, output } = await deploy(env);
  expect(status, output).toBe(0);
  return output;
}

const bound = (type) =>
  Object.fromEntries(
    cloudflare.worker.bindings
      .filter((each) => each.type === type)
      .map(({ name, text, database_id, namespace_id }) => [name, text ?? database_id ?? namespace_id]),
  );
const changes = () => cloudflare.requests.filter((line) => !line.startsWith('GET '));
const applied = () =>
  cloudflare.databases[0].sqlite
    .prepare('select name from d1_migrations')
    .all()
    .map(({ name }) => name);
const filesInHome = () =>
  readdirSync(home.path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));

function seedWorker(...bindings) {
  const secrets = ['TOKEN_SECRETS', 'ENCRYPTION_KEYS'].map((name) => ({
    name,
    type: 'secret_text',
    text: 'old',
  }));
  cloudflare.worker = { workersDev: true, bindings: [...secrets, ...bindings] };
}

test('a first deploy makes everything, and a second keeps what is there', async () => {
  const login = join(home.path, '.config/.wrangler/config/default.toml');
  mkdirSync(dirname(login), { recursive: true });
  writeFileSync(login, `oauth_token = "${TOKEN}"\nexpiration_time = "2999-01-01T00:00:00Z"\n`);
  const first = await deployed({
    CLOUDFLARE_API_TOKEN: undefined,
    ADMIN_EMAILS: 'admin@example.com',
    GITHUB_REF_NAME: 'main',
  });
  rmSync(login);
  const [[database], [bucket]] = [cloudflare.databases, cloudflare.buckets];
  const secrets = bound('secret_text');

  expect(database).toMatchObject({ name: 'schemaloom', read_replication: { mode: 'auto' } });
  expect(applied()).toEqual(MIGRATIONS);
  expect(cloudflare.requests.findLastIndex((line) => line.endsWith('/query'))).toBeLessThan(
    cloudflare.requests.findIndex((line) => UPLOAD.test(line)),
  );
  expect(bound('d1')).toEqual({ DB: database.uuid });
  expect(Object.values(bound('kv_namespace'))).toEqual(cloudflare.namespaces.map(({ id }) => id));
  expect(cloudflare.queues).toMatchObject([
    { queue_name: 'schemaloom-jobs', consumers: [{ type: 'worker' }] },
  ]);
  expect(cloudflare.worker).toMatchObject({ workersDev: true, schedules: [{ cron: '* * * * *' }] });
  expect(cloudflare.worker.code.includes('SubscriptionHub')).toBe(true);
  expect(cloudflare.assets).toContain('/index.html');
  expect(bucket.cors.rules).toMatchObject([
    { allowed: { origins: ['https://schemaloom.team.workers.dev'], methods: ['PUT', 'GET'] } },
  ]);
  expect(bound('plain_text')).toEqual({ ADMIN_EMAILS: 'admin@example.com' });
  expect(secrets).toEqual({
    TOKEN_SECRETS: expect.stringMatching(/^[\w-]{43}$/),
    ENCRYPTION_KEYS: expect.stringMatching(/^[\w-]{43}$/),
  });
  expect(first).toContain('Uploads and publishing templates are off');

  // What an operator might do in the dashboard.
  const theirRule = { allowed: { origins: ['https://other.example.com'], methods: ['GET'] } };
  bucket.cors.rules.push(theirRule);
  database.read_replication.mode = 'disabled';
  cloudflare.worker.bindings.push({ name: 'REGISTRATION', type: 'plain_text', text: 'invitation' });
  cloudflare.domains.push({ hostname: 'loom.example.com' });
  cloudflare.worker.workersDev = false;

  const newKey = 'another-key-that-is-long-enough-to-be-used';
  const second = await deployed({
    ...KEYS,
    ENCRYPTION_KEYS: newKey,
    CORS_ORIGINS: 'https://app.example.com',
  });

  expect(changes().filter((line) => /^POST \/(d1\/database|storage.*|r2.*|queues)$/.test(line))).toEqual([]);
  expect(applied()).toEqual(MIGRATIONS);
  expect(bound('secret_text')).toEqual({ ...secrets, ...KEYS });
  expect(bound('plain_text')).toEqual({
    ADMIN_EMAILS: 'admin@example.com',
    REGISTRATION: 'invitation',
    CORS_ORIGINS: 'https://app.example.com',
    S3_BUCKET_URL: `https://${ACCOUNT}.r2.cloudflarestorage.com/schemaloom`,
  });
  expect(bucket.cors.rules).toMatchObject([
    theirRule,
    { allowed: { origins: ['https://loom.example.com', 'https://app.example.com'] } },
  ]);
  expect([database.read_replication.mode, cloudflare.worker.workersDev]).toEqual(['disabled', false]);
  expect(second).toContain('ENCRYPTION_KEYS is already set, and was kept');
  expect(second).not.toContain('Uploads and publishing templates are off');

  // No secret is printed, logged or left behind, except for the one copy.
  const values = [TOKEN, newKey, ...Object.values({ ...secrets, ...KEYS })];
  const reveals = (content) => values.some((value) => content.includes(value));
  const copy = /A copy of ENCRYPTION_KEYS is in (\S+)\. /.exec(first)[1];
  expect(reveals(first + second)).toBe(false);
  expect(filesInHome().filter((path) => reveals(readFileSync(path, 'utf8')))).toEqual([copy]);
  expect([readFileSync(copy, 'utf8').trim(), statSync(copy).mode & 0o777]).toEqual([
    secrets.ENCRYPTION_KEYS,
    0o600,
  ]);
});

test('a deploy that failed at the upload is finished by the next, with no R2 at all', async () => {
  const others = Array.from({ length: 100 }, (_, index) => ({ id: `${index}`, title: `other-${index}` }));
  cloudflare.namespaces.push(...others);
  cloudflare.faults = [
    [/\/r2\//, new Refusal(403, 10042, 'Please enable R2')],
    [UPLOAD, new Refusal(400, 10195, 'A paid plan is needed')],
  ];
  expect(await deploy()).toMatchObject({
    status: 1,
    output: expect.stringMatching(/A paid plan is needed.*`wrangler deploy` failed/s),
  });
  expect(filesInHome().filter((path) => path.endsWith('secrets.json'))).toEqual([]);

  cloudflare.faults.pop();
  expect(await deployed()).toContain('R2 is not enabled');
  expect([cloudflare.databases.length, cloudflare.namespaces.length, cloudflare.queues.length]).toEqual([
    1, 102, 1,
  ]);
  expect(Object.keys(bound('secret_text'))).toEqual(['TOKEN_SECRETS', 'ENCRYPTION_KEYS']);
});

test('when a migration fails the old code stays, and a bucket elsewhere is left alone', async () => {
  seedWorker({ name: 'S3_BUCKET_URL', type: 'plain_text', text: 'https://files.example.com' });
  cloudflare.faults = [[/\/query$/, new Refusal(400, 7500, 'SQLITE_ERROR')]];
  expect(await deploy(KEYS)).toMatchObject({
    status: 1,
    output: expect.stringContaining('`wrangler d1 migrations apply DB` failed'),
  });
  expect(cloudflare.requests.filter((line) => UPLOAD.test(line) || line.includes('/r2/'))).toEqual([]);
});

test.each([
  ['the Worker', /^GET .*\/settings$/, UPLOAD],
  ['its secrets', /^GET .*\/secrets$/, UPLOAD],
  ['the database', /^GET \/d1/, /^POST \/d1/],
  ['the bucket', /^GET \/r2/, /^POST \/r2/],
  ['the CORS rules', /^GET .*\/cors$/, /^PUT .*\/cors$/],
])('a failed lookup of %s is not taken for missing', async (_what, lookup, change) => {
  seedWorker();
  cloudflare.faults = [[lookup, new Refusal(404, 7000, 'No route for that URI')]];
  expect(await deploy()).toMatchObject({
    status: 1,
    output: expect.stringMatching(/Cloudflare answered 404 to GET .*No route for that URI/),
  });
  expect(changes().filter((line) => change.test(line))).toEqual([]);
});

test.each([
  ['no credentials', { CLOUDFLARE_API_TOKEN: '' }, 'npx wrangler login'],
  ['a wrong token', { CLOUDFLARE_API_TOKEN: 'wrong' }, 'Authentication error'],
  ['half of a key', { S3_ACCESS_KEY_ID: 'id' }, 'S3_SECRET_ACCESS_KEY: is not set'],
  ['local mode', { SCHEMALOOM_MODE: 'local' }, 'only to localhost'],
  [
    'a choice of accounts',
    {},
    'Set CLOUDFLARE_ACCOUNT_ID',
    () => cloudflare.accounts.push({ id: '2', name: 'Second' }),
  ],
  [
    'a database that has gone',
    {},
    'would be empty',
    () => seedWorker({ name: 'DB', type: 'd1', id: 'another' }),
  ],
])('%s: it says so, and changes nothing', async (_what, env, message, arrange = () => {}) => {
  arrange();
  expect(await deploy(env)).toMatchObject({ status: 1, output: expect.stringContaining(message) });
  expect(changes()).toEqual([]);
});

test.each([
  ['-- --dry-run', {}, ['--dry-run']],
  ['--dry-run, which npm keeps,', { npm_config_dry_run: 'true' }, []],
])('%s prints the steps, and asks Cloudflare nothing', async (_flag, env, args) => {
  const { status, output } = await deploy({ ...KEYS, ...env }, ...args);
  expect(status, output).toBe(0);
  expect(output).toMatch(
    /dist\/worker\/index\.js: \d.*1\. .*D1.*2\. .*KV.*3\. .*CORS.*4\. .*migrations.*5\. Deploy/s,
  );
  expect(output).toContain('Secrets from the environment: S3_ACCESS_KEY_ID, S3_SECRET_ACCESS_KEY');
  expect(output).not.toContain(KEYS.S3_SECRET_ACCESS_KEY);
  expect(cloudflare.requests).toEqual([]);
});

test('a misspelt flag deploys nothing', async () => {
  expect(await deploy({}, '--dryrun')).toMatchObject({
    status: 1,
    output: expect.stringContaining('--dryrun'),
  });
  expect(cloudflare.requests).toEqual([]);
});
