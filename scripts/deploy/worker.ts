import type { Account } from './account.ts';
import type { Project } from './project.ts';

const NO_SUCH_WORKER = [10007, 10090];
const NO_SUBDOMAIN = 10007;

interface Binding {
  name: string;
  type: string;
  text?: string;
  json?: unknown;
  database_id?: string;
  /** A database's, in older answers. */
  id?: string;
  namespace_id?: string;
}

/** The Worker as it is on Cloudflare. */
export interface DeployedWorker {
  vars: Record<string, unknown>;
  secretNames: string[];
  /** Of its database and KV namespaces, by binding. */
  resourceIds: Record<string, string | undefined>;
  workersDev: boolean;
  domains: string[];
}

export async function findWorker(account: Account, name: string): Promise<DeployedWorker | undefined> {
  const path = `workers/scripts/${name}`;
  const settings = await account.find<{ bindings: Binding[] }>(`${path}/settings`, ...NO_SUCH_WORKER);
  if (!settings) return undefined;
  const [secrets, subdomain, domains] = await Promise.all([
    account.call<{ name: string }[]>('GET', `${path}/secrets`),
    account.call<{ enabled: boolean }>('GET', `${path}/subdomain`),
    account.call<{ hostname: string }[]>('GET', `workers/domains?service=${name}`),
  ]);
  const ofType = (type: RegExp): Binding[] => settings.bindings.filter((each) => type.test(each.type));
  return {
    vars: Object.fromEntries(
      ofType(/^(plain_text|json)$/).map(({ name, text, json }) => [name, text ?? json]),
    ),
    secretNames: [...new Set([...secrets, ...ofType(/^secret/)].map(({ name }) => name))],
    resourceIds: Object.fromEntries(
      ofType(/^(d1|kv_namespace)$/).map(({ name, database_id, id, namespace_id }) => [
        name,
        database_id ?? id ?? namespace_id,
      ]),
    ),
    workersDev: subdomain.enabled,
    domains: domains.map(({ hostname }) => hostname),
  };
}

/** wrangler would undo a choice that was made in the dashboard. */
export function usesWorkersDev(project: Project, worker: DeployedWorker | undefined): boolean {
  if (project.workersDev !== undefined) return project.workersDev;
  if (project.routeHosts.length > 0) return false;
  // A first deploy that failed late leaves a Worker with no address at all.
  return !worker || worker.workersDev || worker.domains.length === 0;
}

/** Every origin that the Worker will answer at. */
export async function originsOf(
  account: Account,
  project: Project,
  worker: DeployedWorker | undefined,
): Promise<string[]> {
  const hosts = [...project.routeHosts, ...(worker?.domains ?? [])];
  if (usesWorkersDev(project, worker)) {
    const found = await account.find<{ subdomain: string }>('workers/subdomain', NO_SUBDOMAIN);
    if (!found) {
      throw new Error(
        'The account has no workers.dev subdomain. Choose one in the dashboard, under Workers & Pages, or put a route in wrangler.toml.',
      );
    }
    hosts.push(`${project.name}.${found.subdomain}.workers.dev`);
  }
  return [...new Set(hosts)].map((host) => `https://${host}`);
}
