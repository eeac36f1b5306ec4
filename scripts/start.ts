import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Miniflare, MiniflareCoreError } from 'miniflare';
import { build } from './build.ts';
import { openDataFolder } from './local/data-folder.ts';
import { migrate } from './local/migrate.ts';
import { createRuntime } from './local/runtime.ts';
import { fromRoot } from './paths.ts';

const CRON_INTERVAL_MS = 60_000;

async function start(): Promise<void> {
  const wantedPort = readPort(process.env.PORT || '8787');
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  const dataPath = resolve(process.env.INIT_CWD ?? '', process.env.SCHEMALOOM_DATA || fromRoot('.data'));

  await build();
  const data = await openDataFolder(dataPath);
  await migrate(data);
  const port = wantedPort || (await freePort());
  const runtime = createRuntime(port, data);
  const { origin } = await listen(runtime, port);

  const health = await runtime.dispatchFetch(`${origin}/health`);
  if (!health.ok) throw new Error(((await health.json()) as { message: string }).message);
  console.log(`Schemaloom is running at ${origin}\nIts data is in ${dataPath}`);
  await runCron(runtime);
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error(`PORT must be a number from 0 to 65535, and is "${text}".`);
}

/** The Worker must know its own port, to reach its bucket. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function listen(runtime: Miniflare, port: number): Promise<URL> {
  try {
    return await runtime.ready;
  } catch (error) {
    if (!(error instanceof MiniflareCoreError && error.code === 'ERR_ADDRESS_IN_USE')) throw error;
    throw new Error(`Port ${port} is in use. Stop what is using it, or set PORT to another.`);
  }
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

try {
  await start();
} catch (error) {
  console.error(`Schemaloom could not start. ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
