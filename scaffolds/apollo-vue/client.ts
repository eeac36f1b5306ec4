import {
  ApolloClient,
  ApolloLink,
  HttpLink,
  InMemoryCache,
  type NormalizedCacheObject,
} from '@apollo/client/core/index.js';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions/index.js';
import { getMainDefinition } from '@apollo/client/utilities/index.js';
import { createClient as createSocket } from 'graphql-ws';
import { possibleTypes } from './possible-types.js';

export interface ClientOptions {
  /** Such as `https://api.example.com/graphql`. Subscriptions use a WebSocket at the same address. */
  url: string;
  /** Called for each request, and for each new socket, which sends them as its connection parameters. */
  headers?: () => Record<string, string>;
}

export function createClient({
  url,
  headers = () => ({}),
}: ClientOptions): ApolloClient<NormalizedCacheObject> {
  const withHeaders = new ApolloLink((operation, forward) => {
    operation.setContext({ headers: { ...headers(), ...operation.getContext().headers } });
    return forward(operation);
  });
  const link = ApolloLink.split(
    ({ query }) => {
      const main = getMainDefinition(query);
      return main.kind === 'OperationDefinition' && main.operation === 'subscription';
    },
    new GraphQLWsLink(createSocket({ url: url.replace(/^http/, 'ws'), connectionParams: headers })),
    withHeaders.concat(new HttpLink({ uri: url })),
  );
  return new ApolloClient({ link, cache: new InMemoryCache({ possibleTypes }) });
}
