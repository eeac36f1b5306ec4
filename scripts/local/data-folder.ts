import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { takeLock } from '../lock.js';

/** Long enough for a server that was just told to stop. */
const LOCK_WAIT_MS = 3000;

export interface DataFolder {
  secrets: { TOKEN_SECRETS: string };
  /** Where Miniflare keeps D1, KV and the Durable Objects. */
  statePath: string;
}

/** These ids name the files on disk. Fixed here, so that ids added to wrangler.toml do not hide local data. */
export const LOCAL_RESOURCES = {
  d1Databases: { DB: 'schemaloom' },
  kvNamespaces: { BLACKLIST: 'blacklist' },
};

/** Claims the folder until this process ends, and makes it and its secrets on first use. */
export async function openDataFolder(path: string): Promise<DataFolder> {
  mkdirSync(path, { recursive: true });
  if (!(await takeLock(`data ${realpathSync(path)}`, LOCK_WAIT_MS))) {
    throw new Error(
      `Another Schemaloom is using ${path}. Stop it, or set SCHEMALOOM_DATA to another folder.`,
    );
  }
  return { secrets: readOrMakeSecrets(join(path, 'secrets.json')), statePath: join(path, 'state') };
}

function readOrMakeSecrets(file: string): DataFolder['secrets'] {
  if (!existsSync(file)) {
    // A deployed Worker refuses secrets with this prefix.
    const secrets = { TOKEN_SECRETS: `local-${randomBytes(32).toString('base64url')}` };
    writeFileSync(`${file}.new`, `${JSON.stringify(secrets, null, 2)}\n`, { mode: 0o600 });
    renameSync(`${file}.new`, file);
  }
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch (cause) {
    throw new Error(`${file} cannot be read. Deleting it signs everyone out and loses nothing else.`, {
      cause,
    });
  }
}
