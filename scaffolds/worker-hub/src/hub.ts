import { DurableObject } from 'cloudflare:workers';
import { GraphQLError } from 'graphql';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL, makeServer } from 'graphql-ws';
import { maskError } from 'graphql-yoga';
import { schema, yoga } from './api.js';
import { createContext, type Env } from './context.js';
import type { Listeners } from './lib/events.js';
import type { Write } from './lib/write.js';

/** Runs every subscription, over WebSockets or server-sent events, and is told of every write. */
export class Hub extends DurableObject<Env> {
  readonly #listeners: Listeners = new Set();

  publish(write: Write): void {
    for (const listener of this.#listeners) listener(write);
  }

  override async fetch(request: Request): Promise<Response> {
    if (request.headers.get('upgrade')?.toLowerCase() !== 'websocket')
      return yoga.fetch(request, { env: this.env, listeners: this.#listeners });

    const [client, socket] = Object.values(new WebSocketPair()) as [WebSocket, WebSocket];
    socket.accept();
    const server = makeServer({
      schema,
      context: ({ connectionParams }) =>
        createContext(
          this.env,
          tokenIn(connectionParams) ?? request.headers.get('authorization'),
          this.#listeners,
        ),
      onNext: (_context, _id, _payload, _args, { data, errors }) => ({ data, errors: errors?.map(masked) }),
    });
    const closed = server.opened(
      {
        protocol: GRAPHQL_TRANSPORT_WS_PROTOCOL,
        send: (message) => (socket.readyState === WebSocket.OPEN ? socket.send(message) : undefined),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) =>
          socket.addEventListener('message', ({ data }) => {
            handle(String(data)).catch((error) => socket.close(4500, masked(error).message.slice(0, 100)));
          }),
      },
      undefined,
    );
    for (const event of ['close', 'error'] as const) socket.addEventListener(event, () => closed());
    const headers = { 'sec-websocket-protocol': GRAPHQL_TRANSPORT_WS_PROTOCOL };
    return new Response(null, { status: 101, webSocket: client, headers });
  }
}

function tokenIn(parameters: Record<string, unknown> = {}): string | undefined {
  const all = Object.entries({ ...parameters, ...(parameters.headers as object) });
  const [, token] = all.find(([name]) => /^(?:authorization|authToken)$/i.test(name)) ?? [];
  return typeof token === 'string' ? token : undefined;
}

function masked(error: unknown): ReturnType<GraphQLError['toJSON']> {
  const shown = maskError(error, 'Unexpected error.');
  if (shown !== error) console.error(error);
  return shown instanceof GraphQLError ? shown.toJSON() : { message: shown.message };
}
