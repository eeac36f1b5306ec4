import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Miniflare, MiniflareCoreError } from 'miniflare';
import { openDataFolder } from './data-folder.ts';
import { migrate } from './migrate.ts';
import { readRecipe } from './recipe.ts';
import { createRuntime } from './runtime.ts';

const CRON_INTERVAL_MS = 60_000;

export interface ServerOptions {
  /** The folder that the build wrote. */
  dist: string;
  /** 0 takes any that is free. */
  port: number;
  dataPath: string;
  /** What the user sets to choose another port or folder. */
  names: { port: string; data: string };
}

/** Serves until the process ends. Miniflare stops workerd on exit, and on SIGINT, SIGTERM and SIGHUP. */
export async function runServer({ dist, port: wantedPort, dataPath, names }: ServerOptions): Promise<never> {
  const recipe = readRecipe(dist);
  const data = await openDataFolder(dataPath, names.data);
  await migrate(recipe, data);
  const port = wantedPort || (await freePort());
  const runtime = createRuntime(dist, recipe, port, data);
  const { origin } = await runtime.ready.catch((error) => {
    if (!(error instanceof MiniflareCoreError && error.code === 'ERR_ADDRESS_IN_USE')) throw error;
    throw new Error(`Port ${port} is in use. Stop what is using it, or set ${names.port} to another.`);
  });

  const health = await runtime.dispatchFetch(`${origin}/health`);
  if (!health.ok) throw new Error(((await health.json()) as { message: string }).message);
  console.log(`Schemaloom is running at ${origin}\nIts data is in ${dataPath}`);
  return runCron(runtime);
}

/** The Worker must know its own port, to reach its bucket. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Miniflare has no clock of its own for the cron trigger in wrangler.toml. */
async function runCron(runtime: Miniflare): Promise<never> {
  for (;;) {
    await runtime
      .getWorker()
      .then((worker) => worker.scheduled())
      .catch((error) => console.error(`The cron trigger failed: ${error}`));
    await sleep(CRON_INTERVAL_MS);
  }
}
