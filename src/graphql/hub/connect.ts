import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import type { Bindings } from '../../platform/bindings.ts';
import { invalidField } from '../../platform/errors.ts';

/** Can change at any time: events find hubs through the `event_listeners` table. */
const HUB_COUNT = 16;

/** Hands a client's WebSocket to a hub. */
export async function upgradeToHub(env: Bindings, { headers }: Request): Promise<Response> {
  const offered = headers.get('Sec-WebSocket-Protocol')?.split(',') ?? [];
  if (!offered.some((protocol) => protocol.trim() === GRAPHQL_TRANSPORT_WS_PROTOCOL)) {
    throw invalidField(
      'Sec-WebSocket-Protocol',
      `must offer ${GRAPHQL_TRANSPORT_WS_PROTOCOL}, as graphql-ws does`,
    );
  }
  return new Response(null, {
    status: 101,
    webSocket: await openHubSocket(env),
    headers: { 'Sec-WebSocket-Protocol': GRAPHQL_TRANSPORT_WS_PROTOCOL },
  });
}

/** Any hub will do. It cannot depend on the user or the project, which a socket names only after it is open. */
export async function openHubSocket({ HUBS }: Bindings): Promise<WebSocket> {
  const hub = HUBS.getByName(`hub-${Math.floor(Math.random() * HUB_COUNT)}`);
  const { webSocket, status } = await hub.fetch('https://hub/', { headers: { Upgrade: 'websocket' } });
  if (!webSocket) throw new Error(`A hub answered an upgrade with status ${status}.`);
  return webSocket;
}
