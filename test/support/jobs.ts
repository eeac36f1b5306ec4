import { env } from 'cloudflare:workers';
import { invoke } from './worker.ts';

/**
 * The Worker in local mode, where it may call the stand-ins, with a queue that the test works off. `options` go with each request.
 * test/e2e has the real queue.
 */
export function localSite(settings = {}) {
  const waiting = [];
  const bindings = {
    SCHEMALOOM_MODE: 'local',
    JOBS: { sendBatch: async (messages) => void waiting.push(...messages) },
    ...settings,
  };

  const consume = (messages) => invoke('queue', { messages }, bindings);

  /** Runs all that is due, and what that makes due. */
  async function drain() {
    const due = () => waiting.findIndex(({ delaySeconds }) => !delaySeconds);
    while (due() >= 0) await consume(waiting.splice(due(), 1));
  }

  /** Lets the time of the next delayed message come, and gives its delay in seconds. */
  async function wait() {
    await drain();
    const [message] = waiting.splice(0, 1);
    if (!message) return undefined;
    await env.DB.prepare('update jobs set due_at = 0 where kind = ? and subject = ?')
      .bind(message.body.kind, message.body.subject)
      .run();
    await consume([message]);
    await drain();
    return message.delaySeconds;
  }

  return { options: { origin: 'http://localhost', bindings }, waiting, consume, drain, wait };
}
