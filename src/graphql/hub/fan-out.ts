import { MessageType } from 'graphql-ws';
import { notFound } from '../../features/projects/index.ts';
import { type Event, endsTopic } from '../../platform/events/event.ts';
import { eventsAfter, startListening, stopListening } from '../../platform/events/listening.ts';
import { KeyedQueue } from '../../platform/keyed-queue.ts';
import type { Scope } from '../../platform/scope.ts';
import { Connection } from './connection.ts';
import { formatErrors } from './format.ts';
import { Renderer, type Rendering } from './renderer.ts';
import type { Subscription, SubscriptionStore } from './store.ts';

/** Brings each project's events from the outbox to this hub's subscribers, once and in order. */
export class FanOut {
  readonly #state: DurableObjectState;
  readonly #store: SubscriptionStore;
  /** Also keeps a new subscriber from slipping in while the hub stops listening to its project. */
  readonly #projects = new KeyedQueue();

  constructor(state: DurableObjectState, store: SubscriptionStore) {
    this.#state = state;
    this.#store = store;
  }

  add(
    scope: Scope,
    connection: Connection,
    subscription: Omit<Subscription, 'key' | 'connectionId' | 'startedAfter'>,
  ): Promise<void> {
    return this.#projects.run(subscription.projectId, async () => {
      const startedAfter = await startListening(scope, subscription.projectId, this.#state.id.toString());
      if (connection.isOpen) this.#store.add({ ...subscription, connectionId: connection.id, startedAfter });
    });
  }

  catchUp(scope: Scope, projectId: string): Promise<void> {
    const store = this.#store;
    return this.#projects.run(projectId, async () => {
      if (store.isFollowed(projectId)) {
        for await (const event of eventsAfter(scope, projectId, store.cursor(projectId))) {
          await this.#deliver(scope, event);
        }
      }
      if (store.isFollowed(projectId)) return;
      store.forgetProject(projectId);
      await stopListening(scope, projectId, this.#state.id.toString());
    });
  }

  async #deliver(scope: Scope, event: Event): Promise<void> {
    const renderer = new Renderer(scope, event);
    const pending = this.#store
      .ofProject(event.projectId)
      .filter(({ startedAfter }) => startedAfter < event.sequence);
    const deliveries = await Promise.all(
      pending.map(async (subscription) => {
        const connection = this.#connectionOf(subscription);
        const rendering = await renderer.render(subscription, connection?.signedIn?.credential);
        return { subscription, connection, rendering };
      }),
    );

    // No await from here on: the messages and the cursor take effect together, so a retry repeats nothing.
    const stillWanted = this.#store.keysOfProject(event.projectId);
    for (const { subscription, connection, rendering } of deliveries) {
      if (!connection) {
        this.#store.removeConnection(subscription.connectionId);
      } else if (stillWanted.has(subscription.key)) {
        this.#send(scope, event, connection, subscription, rendering);
      }
    }
    this.#store.advance(event.projectId, event.sequence);
  }

  #send(
    scope: Scope,
    event: Event,
    connection: Connection,
    subscription: Subscription,
    rendering: Rendering,
  ): void {
    const id = subscription.operationId;
    if (rendering === 'signed-out') {
      connection.signOut();
    } else if (rendering === 'no-access') {
      const error = notFound(subscription.schemaId ? 'schema' : 'project');
      connection.send({ type: MessageType.Error, id, payload: formatErrors([error], scope.logger) });
      this.#store.remove(connection.id, id);
    } else if (rendering !== 'unrelated') {
      connection.sendResult(id, rendering.json);
      if (!endsTopic(event, subscription)) return;
      connection.send({ type: MessageType.Complete, id });
      this.#store.remove(connection.id, id);
    }
  }

  #connectionOf({ connectionId }: Subscription): Connection | undefined {
    const [socket] = this.#state.getWebSockets(connectionId);
    return socket && new Connection(socket, this.#store);
  }
}
