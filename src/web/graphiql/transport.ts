import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createTransport, type Transport } from '@graphiql/toolkit';
import { getOperationAST, parse } from 'graphql';
import { createClient } from 'graphql-ws';
import { socketUrl } from '../api/http.ts';
import type { Listening } from './messages.ts';

/** The user's own headers win over `standing` ones, which are read anew for each request. */
export function transportTo(
  path: string,
  standing: () => Record<string, string> = () => ({}),
  onSubscribe?: (listening: Listening) => void,
): Transport {
  const http: Parameters<typeof createTransport>[0] = {
    url: path,
    supportedMethods: ['POST'],
    enableIncrementalDelivery: false,
  };
  return {
    ...createTransport(http),
    // A socket client for each request, so that a subscription signs in with the headers as they are now.
    send(request) {
      const own = Object.entries(request.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
      const headers = { ...standing(), ...Object.fromEntries(own) };
      const { query, variables, operationName } = request;
      if (isSubscription(query, operationName))
        onSubscribe?.({ request: { query, variables, operationName: operationName ?? undefined }, headers });
      const subscriptionClient = createClient({ url: socketUrl(path), connectionParams: headers });
      return createTransport({ ...http, subscriptionClient }).send({ ...request, headers });
    },
  };
}

function isSubscription(query: string, operationName: string | null | undefined): boolean {
  try {
    return getOperationAST(parse(query), operationName)?.operation === 'subscription';
  } catch {
    // The server will say what is wrong with it.
    return false;
  }
}
