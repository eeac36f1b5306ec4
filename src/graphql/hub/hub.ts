import { DurableObject } from 'cloudflare:workers';
import { CloseCode, MessageType, stringifyMessage } from 'graphql-ws';
import type { Bindings, Hub } from '../../platform/bindings.ts';
import { KeyedQueue } from '../../platform/keyed-queue.ts';
import { createScope } from '../../platform/scope.ts';
import { readHubRequest } from './connect.ts';
import { Connection, TRY_AGAIN_LATER } from './connection.ts';
import { FanOut } from './fan-out.ts';
import { handleMessage } from './protocol.ts';
import { SubscriptionStore } from './store.ts';

const INIT_TIMEOUT_MS = 10_000;
const NORMAL_CLOSURE = 1000;

/**
 * Holds a share of the clients' sockets and hibernates between events. graphql-ws's own server keeps a
 * connection's state in closures, which hibernation would lose, so the protocol is spoken here.
 */
export class SubscriptionHub extends DurableObject<Bindings> implements Hub {
  readonly #store = new SubscriptionStore(this.ctx.storage.sql);
  readonly #fanOut = new FanOut(this.ctx, this.#store);
  readonly #messages = new KeyedQueue();
  readonly #initTimers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(state: DurableObjectState, env: Bindings) {
    super(state, env);
    // A deploy drops every socket without a close event.
    if (state.getWebSockets().length === 0) this.#store.clear();
    // Keep-alive pings are answered without waking the object.
    const [ping, pong] = [
      stringifyMessage({ type: MessageType.Ping }),
      stringifyMessage({ type: MessageType.Pong }),
    ];
    state.setWebSocketAutoResponse(new WebSocketRequestResponsePair(ping, pong));
  }

  override fetch(request: Request): Response {
    const { visitor, busyAt } = readHubRequest(request);
    if (this.ctx.getWebSockets().length >= busyAt) return new Response(null, { status: 503 });
    const { 0: client, 1: server } = new WebSocketPair();
    const connection = Connection.accept(this.ctx, server, this.#store, visitor);
    const giveUp = (): void => {
      this.#stopInitTimer(connection);
      connection.close(CloseCode.ConnectionInitialisationTimeout, 'Connection initialisation timeout');
    };
    this.#initTimers.set(connection.id, setTimeout(giveUp, INIT_TIMEOUT_MS));
    return new Response(null, { status: 101, webSocket: client });
  }

  override async webSocketMessage(socket: WebSocket, data: string | ArrayBuffer): Promise<void> {
    const connection = new Connection(socket, this.#store);
    const scope = createScope(this.env, this.ctx, connection.visitor);
    const exchange = {
      scope,
      connection,
      hubId: this.ctx.id.toString(),
      store: this.#store,
      fanOut: this.#fanOut,
    };
    try {
      await this.#messages.run(connection.id, async () => {
        if (connection.isOpen) await handleMessage(exchange, data);
      });
    } catch (error) {
      scope.logger.error('A socket message failed', error);
      connection.close(
        TRY_AGAIN_LATER,
        `Something went wrong on our side (request ${scope.logger.requestId}).`,
      );
    }
    if (!connection.isOpen || connection.signedIn) this.#stopInitTimer(connection);
  }

  override webSocketClose(socket: WebSocket): void {
    const connection = new Connection(socket, this.#store);
    this.#stopInitTimer(connection);
    connection.close(NORMAL_CLOSURE, '');
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }

  catchUp(projectId: string): Promise<void> {
    return this.#fanOut.catchUp(createScope(this.env, this.ctx), projectId);
  }

  async closeSockets(credentialIds: string[]): Promise<void> {
    const ended = new Set(credentialIds);
    for (const socket of this.ctx.getWebSockets()) {
      const connection = new Connection(socket, this.#store);
      if (ended.has(connection.signedIn?.credential.id ?? '')) connection.signOut();
    }
  }

  /** A pending timer keeps the object from hibernating. */
  #stopInitTimer({ id }: Connection): void {
    clearTimeout(this.#initTimers.get(id));
    this.#initTimers.delete(id);
  }
}
