import { createClient as createSocket } from 'graphql-ws';
import { Environment, type GraphQLResponse, Network, Observable, RecordSource, Store } from 'relay-runtime';

export interface EnvironmentOptions {
  /** Such as `https://api.example.com/graphql`. Subscriptions use a WebSocket at the same address. */
  url: string;
  /** Called for each request, and for each new socket, which sends them as its connection parameters. */
  headers?: () => Record<string, string>;
}

export function createEnvironment({ url, headers = () => ({}) }: EnvironmentOptions): Environment {
  const socket = createSocket({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  const network = Network.create(
    async ({ text }, variables) => {
      const response = await fetch(url, {
        method: 'POST',
        headers: { ...headers(), 'content-type': 'application/json' },
        body: JSON.stringify({ query: text, variables }),
      });
      if (response.headers.get('content-type')?.includes('json')) return response.json();
      throw new Error(`The server answered ${response.status}, with no data.`);
    },
    ({ text }, variables) =>
      Observable.create((sink) =>
        socket.subscribe(
          { query: text ?? '', variables },
          {
            next: (reply) => sink.next(reply as GraphQLResponse),
            error: (cause) => sink.error(new Error('The subscription failed.', { cause })),
            complete: () => sink.complete(),
          },
        ),
      ),
  );
  return new Environment({ network, store: new Store(new RecordSource()) });
}
