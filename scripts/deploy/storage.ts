import type { Account } from './account.ts';
import type { Project } from './project.ts';
import type { DeployedWorker } from './worker.ts';

const NO_SUCH_DATABASE = 7404;
const PAGE_SIZE = 100;

interface Namespace {
  id: string;
  title: string;
}

/** @returns its id */
export async function provideDatabase(
  account: Account,
  { database }: Project,
  worker: DeployedWorker | undefined,
): Promise<string> {
  const wanted = database.id ?? database.name;
  let found = await account.find<{ uuid: string }>(`d1/database/${wanted}`, NO_SUCH_DATABASE);
  const inUse = worker?.resourceIds[database.binding];
  if (!found && (database.id || inUse)) {
    const loss = inUse ? ` The Worker uses ${inUse}, and a new one would be empty.` : '';
    throw new Error(`The account has no D1 database "${wanted}".${loss} Correct wrangler.toml.`);
  }
  console.log(found ? 'It exists.' : 'Creating it.');
  found ??= await account.call<{ uuid: string }>('POST', 'd1/database', { name: database.name });
  // Once the Worker uses it, whether it has replicas is the operator's choice.
  if (found.uuid !== inUse) {
    await account.call('PUT', `d1/database/${found.uuid}`, { read_replication: { mode: 'auto' } });
    console.log('Read replication is on.');
  }
  return found.uuid;
}

/** The name that wrangler would give it. */
export function namespaceTitle(project: Project, binding: string): string {
  return `${project.name}-${binding.toLowerCase().replaceAll('_', '-')}`;
}

/**
 * wrangler can make these, but after a failed upload it then refuses the ones that it made.
 * @returns their ids, by binding
 */
export async function provideNamespaces(
  account: Account,
  project: Project,
  worker: DeployedWorker | undefined,
): Promise<Record<string, string>> {
  const ids: Record<string, string> = {};
  for (const { binding, id } of project.namespaces) {
    const title = namespaceTitle(project, binding);
    const found = id ?? worker?.resourceIds[binding] ?? (await findNamespace(account, title))?.id;
    console.log(found ? `${binding} exists.` : `Creating ${title}.`);
    ids[binding] = found ?? (await account.call<Namespace>('POST', 'storage/kv/namespaces', { title })).id;
  }
  return ids;
}

async function findNamespace(account: Account, title: string): Promise<Namespace | undefined> {
  for (let page = 1; ; page++) {
    const some = await account.call<Namespace[]>(
      'GET',
      `storage/kv/namespaces?order=title&per_page=${PAGE_SIZE}&page=${page}`,
    );
    const found = some.find((each) => each.title === title);
    if (found || some.length < PAGE_SIZE) return found;
  }
}
