import { print } from 'graphql';
import { createClient } from 'graphql-ws';
import { useEffect, useEffectEvent } from 'react';
import { backOff } from './back-off.ts';
import { dropBookmark } from './bookmark.ts';
import { refreshPage } from './cache.ts';
import { graphql } from './graphql.ts';
import { socketUrl } from './http.ts';
import { accessToken, resume } from './session.ts';

const PROJECT_CHANGED = graphql(
  `subscription ($projectId: ID!) { projectChanged(projectId: $projectId) { kind } }`,
);

const SESSION_ENDED = 4403;
const KEEP_ALIVE_MS = 30_000;

/** Keeps the page up to date with what others do in a project. */
export function useProjectEvents(projectId: string, onEvent?: () => void): void {
  const catchUp = useEffectEvent(() => {
    dropBookmark();
    void refreshPage();
    onEvent?.();
  });
  useEffect(() => {
    const client = createClient({
      url: socketUrl('/graphql'),
      // With no token the server closes the socket, which is retried. A throw here would not be.
      connectionParams: async () => ({ authToken: await accessToken().catch(() => '') }),
      keepAlive: KEEP_ALIVE_MS,
      retryAttempts: Number.POSITIVE_INFINITY,
      shouldRetry: () => true,
      retryWait: backOff,
      on: {
        // Events are not replayed. Messages are handled in order, so this pong means that the subscription is in place.
        connected: (socket) =>
          void setTimeout(() => (socket as WebSocket).send('{"type":"ping","payload":{}}')),
        pong: (isReceived, payload) => void (isReceived && payload && catchUp()),
        closed: (event) =>
          void ((event as CloseEvent).code === SESSION_ENDED && resume().catch(() => undefined)),
      },
    });
    let isWanted = true;
    const heard = (): void => void (isWanted && catchUp());
    const stop = client.subscribe(
      { query: print(PROJECT_CHANGED), variables: { projectId } },
      { next: heard, error: heard, complete: heard },
    );
    return () => {
      isWanted = false;
      stop();
    };
  }, [projectId]);
}
