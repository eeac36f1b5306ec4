import { Store } from '../remote/store.ts';
import type { Found } from './sources.ts';

const TIMEOUT_MS = 3000;

const reporter = new Store<{ id: string }>('reporting.json');

interface Use {
  kind: 'new' | 'upgrade';
  /** The random id in its record. */
  project: string;
}

const isSwitchedOff = (): boolean => !/^(?:0|false)?$/i.test(process.env.DO_NOT_TRACK ?? '');

/** Does some work, and tells the template's registry how it went and how long it took. No answer, path or error is sent. */
export async function reported<Result>(
  { name, registry }: Found,
  use: Use,
  isWanted: boolean,
  work: () => Result,
): Promise<Result> {
  const started = performance.now();
  let success = false;
  try {
    const result = work();
    success = true;
    return result;
  } finally {
    if (registry && isWanted && !isSwitchedOff()) {
      const body = {
        ...use,
        success,
        durationMs: Math.round(performance.now() - started),
        user: await reporterId(),
      };
      // The work is done, whatever becomes of this.
      await registry.call(`/${name}/generations`, { body, timeoutMs: TIMEOUT_MS }).catch(() => undefined);
    }
  }
}

async function reporterId(): Promise<string | undefined> {
  try {
    const { id = crypto.randomUUID() } = await reporter.read();
    await reporter.update(() => ({ id }));
    return id;
  } catch {
    return undefined;
  }
}
