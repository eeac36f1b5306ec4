import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Account } from './account.ts';
import { provideBucket } from './bucket.ts';
import { type Additions, completeConfig, type Project } from './project.ts';
import { originsIn, planSettings, type Settings } from './settings.ts';
import { namespaceTitle, provideDatabase, provideNamespaces } from './storage.ts';
import { type DeployedWorker, findWorker, originsOf, usesWorkersDev } from './worker.ts';
import { applyMigrations, authorization, uploadWorker } from './wrangler.ts';

interface Site {
  account: Account;
  /** As it was before this deploy. */
  worker: DeployedWorker | undefined;
  origins: string[];
  /** The steps fill in the ids. */
  additions: Additions;
}

interface Step {
  title: string;
  run(site: Site): Promise<void> | void;
}

/** Finds out how things stand, and changes nothing. */
export async function survey(project: Project): Promise<{ site: Site; settings: Settings }> {
  const account = await Account.open(authorization(), project.accountId || process.env.CLOUDFLARE_ACCOUNT_ID);
  const worker = await findWorker(account, project.name);
  const settings = planSettings(project, account.id, worker);
  const origins = await originsOf(account, project, worker);
  const additions = {
    accountId: account.id,
    databaseId: '',
    namespaceIds: {},
    vars: settings.vars,
    workersDev: usesWorkersDev(project, worker),
  };
  return { site: { account, worker, origins, additions }, settings };
}

/** Each is safe to repeat. The code goes last, so that it finds all that it needs. */
export function stepsOf(project: Project, settings: Settings): Step[] {
  const { bucket, made, secrets, vars } = settings;
  const titles = project.namespaces.map(({ binding }) => namespaceTitle(project, binding));
  const listed = (label: string, names: string[]): string =>
    names.length > 0 ? `\n   ${label}: ${names.join(', ')}` : '';
  const bucketStep = (name: string): Step => ({
    title: `Find or create the R2 bucket ${name}, and set its CORS rule`,
    run: ({ account, origins }) =>
      provideBucket(
        account,
        name,
        [...new Set([...origins, ...originsIn(settings)])],
        Boolean(settings.all.S3_BUCKET_URL),
      ),
  });
  return [
    {
      title: `Find or create the D1 database ${project.database.name}, with read replication`,
      async run({ account, worker, additions }) {
        additions.databaseId = await provideDatabase(account, project, worker);
      },
    },
    {
      title: `Find or create the KV namespaces ${titles.join(', ')}`,
      async run({ account, worker, additions }) {
        additions.namespaceIds = await provideNamespaces(account, project, worker);
      },
    },
    ...(bucket ? [bucketStep(bucket)] : []),
    {
      title: 'Apply the migrations that the database lacks',
      run: ({ additions }) => applyMigrations(completeConfig(additions), project.database.binding),
    },
    {
      title: [
        `Deploy the Worker and the web app, creating the queue ${project.queues.join(', ')} if it is missing`,
        listed('Secrets to make', made),
        listed(
          'Secrets from the environment',
          Object.keys(secrets).filter((name) => !made.includes(name)),
        ),
        listed('Settings', Object.keys(vars)),
      ].join(''),
      run({ account, additions }) {
        if (made.includes('ENCRYPTION_KEYS'))
          keepCopy(`${project.name}-${account.id}`, `${secrets.ENCRYPTION_KEYS}`);
        uploadWorker(completeConfig(additions), secrets);
      },
    },
  ];
}

/** Cloudflare never shows a secret again, and a backup of the database cannot be read in full without this one. */
function keepCopy(deployment: string, key: string): void {
  const folder = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'schemaloom');
  const file = join(folder, `${deployment}-${Date.now()}.encryption-key`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(file, `${key}\n`, { mode: 0o600, flag: 'wx' });
  console.log(`A copy of ENCRYPTION_KEYS is in ${file}. Keep it with your backups.`);
}
