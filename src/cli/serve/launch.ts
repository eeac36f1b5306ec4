import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { CannotRun, EXIT } from '../exit.ts';
import { printable } from '../report/text.ts';
import { findFitNode, isFit } from './find-node.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PARENT_CHECK_MS = 250;

/** Set for the process that `relaunch` starts. */
const RELAUNCHED = 'SCHEMALOOM_RELAUNCHED';

/** Serves in this process if its Node is new enough, and otherwise in another. */
export async function launch({ port, data }: { port: number; data: string }): Promise<number> {
  if (!data) throw new CannotRun('--data, or SCHEMALOOM_DATA, is empty. Give it a folder.');
  if (process.env.npm_lifecycle_event === 'npx' || process.env[RELAUNCHED]) stopWithParent();
  if (!isFit(process.version)) return relaunch(findFitNode());

  try {
    // Miniflare cannot even be loaded on an older Node.
    const { runServer } = await import('./server.ts');
    // Every part of the bundled command is in dist/cli.
    const dist = resolve(import.meta.dirname, '..');
    return await runServer({
      dist,
      port,
      dataPath: resolve(data),
      names: { port: '--port', data: '--data' },
    });
  } catch (error) {
    const lines = (error instanceof Error ? error.message : String(error)).split('\n');
    console.error(`schemaloom: ${lines.map(printable).join('\n')}`);
    // Exiting stops workerd, which would otherwise keep this process alive.
    process.exit(EXIT.couldNotRun);
  }
}

async function relaunch(node: string): Promise<number> {
  const child = spawn(node, process.argv.slice(1), {
    stdio: 'inherit',
    env: { ...process.env, [RELAUNCHED]: '1' },
  });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}

/** npx signals only the shell that it runs us in, and a launcher that is killed signals nobody. */
function stopWithParent(): void {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent) process.kill(process.pid, 'SIGTERM');
  }, PARENT_CHECK_MS).unref();
}
