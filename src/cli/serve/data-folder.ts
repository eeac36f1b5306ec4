import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { takeLock } from './lock.js';

/** Long enough for a server that was just told to stop. */
const LOCK_WAIT_MS = 3000;

const SECRETS = ['TOKEN_SECRETS', 'ENCRYPTION_KEYS', 'BUCKET_KEY'] as const;

export interface DataFolder {
  secrets: Record<(typeof SECRETS)[number], string>;
  /** Where Miniflare keeps D1, KV, the bucket and the Durable Objects. */
  statePath: string;
}

/** These ids name the files on disk. Fixed here, so that ids added to wrangler.toml do not hide local data. */
export const LOCAL_RESOURCES = {
  d1Databases: { DB: 'schemaloom' },
  kvNamespaces: { BLACKLIST: 'blacklist', RATE_LIMITS: 'rate-limits' },
};

/** Claims the folder until this process ends, and makes it and its secrets on first use. */
export async function openDataFolder(path: string, howToChange: string): Promise<DataFolder> {
  // The folder holds secrets, and is often inside someone's repository.
  if (mkdirSync(path, { recursive: true })) writeFileSync(join(path, '.gitignore'), '*\n');
  if (!(await takeLock(`data ${realpathSync(path)}`, LOCK_WAIT_MS))) {
    throw new Error(`Another Schemaloom is using ${path}. Stop it, or set ${howToChange} to another folder.`);
  }
  return { secrets: readOrMakeSecrets(join(path, 'secrets.json')), statePath: join(path, 'state') };
}

function readOrMakeSecrets(file: string): DataFolder['secrets'] {
  const secrets = existsSync(file) ? readSecrets(file) : {};
  const missing = SECRETS.filter((name) => !secrets[name]);
  if (missing.length > 0) {
    // A deployed Worker refuses secrets with this prefix.
    for (const name of missing) secrets[name] = `local-${randomBytes(32).toString('base64url')}`;
    writeFileSync(`${file}.new`, `${JSON.stringify(secrets, null, 2)}\n`, { mode: 0o600 });
    renameSync(`${file}.new`, file);
  }
  return secrets as DataFolder['secrets'];
}

function readSecrets(file: string): Partial<DataFolder['secrets']> {
  try {
    return { ...JSON.parse(readFileSync(file, 'utf8')) };
  } catch (cause) {
    const loss = 'Deleting it signs everyone out, and users of an authenticator app then need a backup code.';
    throw new Error(`${file} cannot be read. ${loss}`, { cause });
  }
}
