import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import { invalidField } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import type { Visitor } from '../../platform/visitor.ts';

// These can change at any time: events find hubs through the `event_listeners` table.
const HUB_COUNT = 16;
const PREFERRED_HUB_COUNT = 4;
const BUSY_HUB_SOCKETS = 1000;

/** Hands a client's WebSocket to a hub. */
export async function upgradeToHub(scope: Scope, { headers }: Request): Promise<Response> {
  const offered = headers.get('Sec-WebSocket-Protocol')?.split(',') ?? [];
  if (!offered.some((protocol) => protocol.trim() === GRAPHQL_TRANSPORT_WS_PROTOCOL)) {
    throw invalidField(
      'Sec-WebSocket-Protocol',
      `must offer ${GRAPHQL_TRANSPORT_WS_PROTOCOL}, as graphql-ws does`,
    );
  }
  return new Response(null, {
    status: 101,
    webSocket: await openHubSocket(scope),
    headers: { 'Sec-WebSocket-Protocol': GRAPHQL_TRANSPORT_WS_PROTOCOL },
  });
}

/**
 * Any hub will do. It cannot depend on the user or the project, which a socket names only after it is open.
 * Every hub that listens asks D1 about every event, so sockets keep to a few until those are busy.
 */
export async function openHubSocket(scope: Scope): Promise<WebSocket> {
  const preferred = await askHub(scope, PREFERRED_HUB_COUNT, BUSY_HUB_SOCKETS).catch((error) =>
    scope.logger.error('A hub could not be reached, so another is tried', error),
  );
  const { webSocket, status } = preferred?.webSocket
    ? preferred
    : await askHub(scope, HUB_COUNT, Number.POSITIVE_INFINITY);
  if (!webSocket) throw new Error(`A hub answered an upgrade with status ${status}.`);
  return webSocket;
}

async function askHub({ env: { HUBS }, visitor }: Scope, among: number, busyAt: number): Promise<Response> {
  const hub = HUBS.getByName(`hub-${Math.floor(Math.random() * among)}`);
  const query = new URLSearchParams({ visitor: JSON.stringify(visitor), busyAt: String(busyAt) });
  return hub.fetch(`https://hub/?${query}`, { headers: { Upgrade: 'websocket' } });
}

/** In a hub: who `openHubSocket` was called for, and how many sockets make the hub too busy to take theirs. */
export function readHubRequest({ url }: Request): { visitor: Visitor; busyAt: number } {
  const query = new URL(url).searchParams;
  return {
    visitor: JSON.parse(query.get('visitor') as string),
    busyAt: Number(query.get('busyAt') ?? Number.POSITIVE_INFINITY),
  };
}
