import { Repeater } from 'graphql-yoga';
import type { Env } from '../context.js';
import type { Hub } from '../hub.js';
import { fail } from './errors.js';
import type { Write } from './write.js';

export type Listeners = Set<(write: Write) => void>;

export const hubOf = ({ HUB }: Env): DurableObjectStub<Hub> => HUB.get(HUB.idFromName('hub'));

/** The write is committed by now, so a failure here must not fail its mutation. */
export async function publish(env: Env, write: Write): Promise<void> {
  try {
    await hubOf(env).publish(write);
  } catch (error) {
    console.error('Subscribers were not told of a write.', error);
  }
}

/** Writes are heard one at a time, so that their events keep their order. */
export function listen<Event>(
  listeners: Listeners | undefined,
  hear: (write: Write) => AsyncIterable<Event>,
): AsyncIterable<Event> {
  if (!listeners)
    fail('VALIDATION_FAILED', 'Subscribe over a WebSocket, or with "Accept: text/event-stream".');
  return new Repeater<Event>(async (push, stop) => {
    let turn = Promise.resolve();
    const listener = (write: Write): void => {
      turn = turn
        .then(async () => {
          for await (const event of hear(write)) await push(event);
        })
        .catch(stop);
    };
    listeners.add(listener);
    await stop;
    listeners.delete(listener);
  });
}

/** Whether a request is for the hub. Some clients accept a stream for every operation, so its text is looked at too. */
export async function isSubscription(request: Request): Promise<boolean> {
  if (request.headers.has('upgrade')) return true;
  if (!request.headers.get('accept')?.includes('text/event-stream')) return false;
  return (request.url + (await request.clone().text())).includes('subscription');
}
