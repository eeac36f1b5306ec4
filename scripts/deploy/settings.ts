import { randomBytes } from 'node:crypto';
import type { Bindings } from '../../src/platform/bindings.ts';
import { configOf } from '../../src/platform/config/config.ts';
import { isSetting } from '../../src/platform/config/variables.ts';
import { AppError } from '../../src/platform/errors.ts';
import { r2BucketAt, r2Url } from './bucket.ts';
import type { Project } from './project.ts';
import type { DeployedWorker } from './worker.ts';

const SECRET = /_(SECRETS?|KEYS?|KEY_ID|TOKEN)$/;
const MADE_IF_MISSING = ['TOKEN_SECRETS', 'ENCRYPTION_KEYS'];

/** GitHub Actions sets these, and they look like an identity provider's. */
const NOT_OURS = ['GITHUB_EVENT_NAME', 'GITHUB_REF_NAME'];

/** Stands for a secret that Cloudflare will not show. It has the form that every secret accepts. */
const UNREADABLE = `whsec_${'A'.repeat(32)}`;

export interface Settings {
  /** The plain settings that this deploy sets. */
  vars: Record<string, string>;
  /** The secrets that it adds. None of them exists yet. */
  secrets: Record<string, string>;
  /** Which of those it made. */
  made: string[];
  /** In the environment, but already a secret of the Worker. */
  ignored: string[];
  /** Everything that the Worker will have. */
  all: Record<string, unknown>;
  /** The R2 bucket to look after. None if the operator keeps files elsewhere. */
  bucket: string | undefined;
}

/** The environment goes over wrangler.toml, and that over what is deployed; but nothing goes over a secret. */
export function planSettings(
  project: Project,
  accountId: string | undefined,
  worker: DeployedWorker | undefined,
): Settings {
  const existing = worker?.secretNames ?? [];
  const clash = Object.keys(project.vars).find((name) => existing.includes(name));
  if (clash)
    throw new Error(`${clash} is a secret of the Worker, and [vars] in wrangler.toml would replace it.`);

  const all = {
    ...worker?.vars,
    ...project.vars,
    ...Object.fromEntries(existing.map((name) => [name, UNREADABLE])),
  };
  const settings: Settings = { vars: {}, secrets: {}, made: [], ignored: [], all, bucket: project.name };
  const set = (name: string, value: string): void => {
    (SECRET.test(name) ? settings.secrets : settings.vars)[name] = value;
    all[name] = value;
  };

  for (const [name, value] of Object.entries(process.env)) {
    if (!value || !isSetting(name) || NOT_OURS.includes(name)) continue;
    // A secret can also have been stored as plain text.
    if (existing.includes(name) || (SECRET.test(name) && all[name])) settings.ignored.push(name);
    else set(name, value);
  }
  settings.made = MADE_IF_MISSING.filter((name) => !all[name]);
  for (const name of settings.made) set(name, randomBytes(32).toString('base64url'));

  if (all.S3_BUCKET_URL) settings.bucket = r2BucketAt(String(all.S3_BUCKET_URL), accountId);
  else if (all.S3_ACCESS_KEY_ID || all.S3_SECRET_ACCESS_KEY)
    set('S3_BUCKET_URL', r2Url(accountId, project.name));

  check(project, all);
  return settings;
}

/** With the Worker's own rules, so that a mistake stops the deploy and not every request. */
function check(project: Project, all: Settings['all']): void {
  if (all.SCHEMALOOM_MODE === 'local')
    throw new Error('SCHEMALOOM_MODE is "local", in which the Worker answers only to localhost.');
  const env: object = { ...all, ...Object.fromEntries(project.bindingNames.map((name) => [name, {}])) };
  try {
    configOf(env as Bindings);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    const problems = (error.facts.details ?? []).filter(({ field }) => all[field] !== UNREADABLE);
    if (problems.length === 0) return;
    const lines = problems.map(({ field, message }) => `\n  ${field}: ${message}`);
    throw new Error(`Nothing was changed, because the Worker would refuse these settings:${lines.join('')}`);
  }
}

/** The origins that the settings name, where they can be read. */
export function originsIn({ all }: Settings): string[] {
  return [all.PUBLIC_ORIGIN, all.CORS_ORIGINS]
    .filter((value) => value && value !== UNREADABLE)
    .flatMap((list) => String(list).split(','))
    .flatMap((origin) => origin.trim() || []);
}

/** What is off, or was left as it is. */
export function advise(project: Project, { all, ignored, bucket }: Settings): string[] {
  const notes = ignored.map(
    (name) => `${name} is already set, and was kept. To change it, run \`npx wrangler secret put ${name}\`.`,
  );
  if (!all.S3_BUCKET_URL) {
    notes.push(
      `Uploads and publishing templates are off. Make an R2 token with Object Read & Write for the bucket ${project.name}, and deploy with S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY set.`,
    );
  }
  if (!bucket)
    notes.push(
      'S3_BUCKET_URL names a bucket that the deploy does not manage. Set its CORS rule as docs/files.md says.',
    );
  if (!all.ADMIN_EMAILS) notes.push('ADMIN_EMAILS is not set, so nobody becomes the first admin.');
  if (!all.MAIL_FROM) {
    notes.push(
      'Mail is off, so only an identity provider can verify an address, and an admin needs a verified one. Set MAIL_FROM and RESEND_API_KEY.',
    );
  }
  if ((all.REGISTRATION ?? 'open') === 'open')
    notes.push('Anyone can register, unless an admin has set a policy. REGISTRATION=invitation closes it.');
  return notes;
}
