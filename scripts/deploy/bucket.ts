import { type Account, ApiError } from './account.ts';

const NO_SUCH_BUCKET = 10006;
const R2_NOT_ENABLED = 10042;
const NO_CORS_RULES = 10059;

const RULE_ID = 'schemaloom';

/** Those that an upload's URL is signed with. */
const HEADERS = ['content-type', 'content-disposition', 'if-none-match', 'x-amz-checksum-sha256'];

/** Its S3 address. A dry run knows no account. */
export function r2Url(accountId: string | undefined, bucket: string): string {
  return `https://${accountId ?? 'account'}.r2.cloudflarestorage.com/${bucket}`;
}

/** The name of the bucket at this URL, if that is one of the account's own. */
export function r2BucketAt(url: string, accountId: string | undefined): string | undefined {
  const prefix = r2Url(accountId, '');
  return url.startsWith(prefix) ? url.slice(prefix.length).split('/')[0] : undefined;
}

/** It is made even before there are keys, because a key can only be limited to a bucket that exists. */
export async function provideBucket(
  account: Account,
  name: string,
  origins: string[],
  isInUse: boolean,
): Promise<void> {
  let found: object | undefined;
  try {
    found = await account.find<object>(`r2/buckets/${name}`, NO_SUCH_BUCKET);
  } catch (error) {
    if (isInUse || !(error instanceof ApiError && error.codes.includes(R2_NOT_ENABLED))) throw error;
    return console.log(
      'R2 is not enabled for this account, so there is no bucket. Enable it in the dashboard.',
    );
  }
  console.log(found ? 'It exists.' : 'Creating it.');
  if (!found) await account.call('POST', 'r2/buckets', { name });
  await allowOrigins(account, name, origins);
}

/** A PUT replaces every rule, so the operator's own are sent again. */
async function allowOrigins(account: Account, name: string, origins: string[]): Promise<void> {
  const path = `r2/buckets/${name}/cors`;
  const before = await account.find<{ rules?: { id?: string }[] }>(path, NO_CORS_RULES);
  const theirs = (before?.rules ?? []).filter(({ id }) => id !== RULE_ID);
  const ours = {
    id: RULE_ID,
    allowed: { origins, methods: ['PUT', 'GET'], headers: HEADERS },
    maxAgeSeconds: 3600,
  };
  await account.call('PUT', path, { rules: [...theirs, ours] });
  console.log(`Browsers may use it from ${origins.join(', ')}`);
}
