import { resolve } from 'node:path';
import { unstable_readConfig as readConfig, experimental_readRawConfig as readRawConfig } from 'wrangler';
import { fromRoot } from '../paths.ts';

/** What the deploy needs of wrangler.toml. */
export interface Project {
  name: string;
  accountId: string | undefined;
  database: { binding: string; name: string; id: string | undefined };
  namespaces: { binding: string; id: string | undefined }[];
  queues: string[];
  bindingNames: string[];
  vars: Record<string, unknown>;
  routeHosts: string[];
  workersDev: boolean | undefined;
}

/** What the deploy has found or made, and adds to wrangler.toml. */
export interface Additions {
  accountId: string;
  databaseId: string;
  /** By binding. */
  namespaceIds: Record<string, string>;
  vars: Record<string, string>;
  workersDev: boolean;
}

const FILE = { config: fromRoot('wrangler.toml') };

export function readProject(): Project {
  if (process.env.CLOUDFLARE_ENV)
    throw new Error('CLOUDFLARE_ENV is set, and only the top level of wrangler.toml is deployed. Unset it.');
  const config = readConfig(FILE);
  const [database] = config.d1_databases;
  if (!config.name || !database?.database_name)
    throw new Error('wrangler.toml needs a `name`, and a D1 database with a `database_name`.');
  const producers = config.queues.producers ?? [];
  const routes = config.routes ?? (config.route ? [config.route] : []);
  return {
    name: config.name,
    accountId: config.account_id,
    database: { binding: database.binding, name: database.database_name, id: database.database_id },
    namespaces: config.kv_namespaces.map(({ binding, id }) => ({ binding, id })),
    queues: producers.flatMap(({ queue }) => queue ?? []),
    bindingNames: [
      ...[...config.d1_databases, ...config.kv_namespaces, ...producers].map(({ binding }) => binding),
      ...[...config.durable_objects.bindings, ...config.send_email].map(({ name }) => name),
      ...(config.assets?.binding ? [config.assets.binding] : []),
    ],
    vars: config.vars,
    routeHosts: routes.map((route) =>
      (typeof route === 'string' ? route : route.pattern).replace(/^https?:\/\/|\/.*/g, ''),
    ),
    workersDev: config.workers_dev,
  };
}

/** A configuration that wrangler can read from any folder, so that wrangler.toml is never rewritten. */
export function completeConfig({ accountId, databaseId, namespaceIds, vars, workersDev }: Additions): object {
  const { rawConfig: raw } = readRawConfig(FILE);
  const absolute = (path = ''): string => resolve(fromRoot(), path);
  const [database, ...otherDatabases] = raw.d1_databases ?? [];
  return {
    ...raw,
    account_id: accountId,
    main: absolute(raw.main),
    assets: { ...raw.assets, directory: absolute(raw.assets?.directory) },
    d1_databases: [
      { ...database, database_id: databaseId, migrations_dir: absolute(database?.migrations_dir) },
      ...otherDatabases,
    ],
    kv_namespaces: raw.kv_namespaces?.map((each) => ({ ...each, id: namespaceIds[each.binding] })),
    vars: { ...raw.vars, ...vars },
    workers_dev: workersDev,
  };
}
