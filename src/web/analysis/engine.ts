import { type Remote, wrap } from 'comlink';
import type { EngineApi } from './engine.worker.ts';

export type Engine = Remote<EngineApi>;

export interface RunningEngine {
  /** Rejects if the worker's script does not load, where the call itself would never settle. */
  run<Result>(task: (engine: Engine) => Promise<Result>): Promise<Result>;
  stop(): void;
}

export function startEngine(): RunningEngine {
  const worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' });
  const engine = wrap<EngineApi>(worker);
  const waiting = new Set<(error: Error) => void>();
  let failure: Error | undefined;
  worker.onerror = () => {
    failure = new Error('The schema engine did not start. Reload the page.');
    for (const reject of waiting) reject(failure);
  };
  return {
    run: (task) =>
      new Promise((resolve, reject) => {
        if (failure) throw failure;
        waiting.add(reject);
        void task(engine)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    stop: () => worker.terminate(),
  };
}

/** For one piece of work, with a worker of its own. */
export function withEngine<Result>(task: (engine: Engine) => Promise<Result>): Promise<Result> {
  const { run, stop } = startEngine();
  return run(task).finally(stop);
}
