import { getOperationAST } from 'graphql';
import { createYoga, type Plugin, type YogaServerInstance } from 'graphql-yoga';
import { LRUCache } from 'lru-cache';
import { requireToken } from '../../features/accounts/index.ts';
import { bearerToken } from '../../platform/http/bearer.ts';
import type { Scope } from '../../platform/scope.ts';
import { type ApiContext, identify } from '../context.ts';
import { toApiErrors } from '../errors.ts';
import { enforceLimits, parseOperation } from '../limits.ts';
import { apiSchema } from '../schema.ts';
import { explainRefusal, nameBadParameters, requireEventStream } from './bad-requests.ts';
import { relaySubscription } from './relay.ts';

/** A parsed request takes about a hundred times the memory of its text, and anyone can send one. */
const CACHED_QUERY_LENGTH = 32 * 1024;

interface ServerContext {
  scope: Scope;
  token: string | undefined;
}

const api: Plugin<ServerContext & Partial<ApiContext>, ServerContext> = {
  onParse({ setParseFn }) {
    setParseFn(parseOperation);
  },
  async onExecute({
    args: { schema, document, operationName, variableValues, contextValue },
    extendContext,
  }) {
    const operation = getOperationAST(document, operationName);
    if (!operation) return;
    enforceLimits(schema, document, operation, variableValues);
    extendContext({ actor: await identify(contextValue.scope, contextValue.token, operation.operation) });
  },
  onSubscribe({ context: { scope, token, params, request }, setSubscribeFn }) {
    requireEventStream(request);
    const { query = '', variables, operationName } = params;
    setSubscribeFn(() => relaySubscription(scope, requireToken(token), { query, variables, operationName }));
  },
  // The last hook before the response, and the only one that sees the errors of every phase.
  onResultProcess({ result, setResult, serverContext }) {
    if (!('errors' in result && result.errors)) return;
    setResult({ ...result, errors: toApiErrors(result.errors, serverContext.scope.logger) });
  },
};

function cacheByQuery<Value extends object>(): LRUCache<string, Value> {
  return new LRUCache({ maxSize: CACHED_QUERY_LENGTH, sizeCalculation: (_, query) => query.length + 1 });
}

let yoga: YogaServerInstance<ServerContext, object> | undefined;

export async function answerWithYoga(scope: Scope, request: Request): Promise<Response> {
  yoga ??= createYoga<ServerContext, object>({
    schema: apiSchema(),
    plugins: [nameBadParameters, api],
    parserAndValidationCache: { documentCache: cacheByQuery(), errorCache: cacheByQuery() },
    multipart: false,
    // The app does these for REST and GraphQL alike.
    cors: false,
    logging: false,
    requestId: false,
    maxRequestBodySize: false,
    maskedErrors: false,
    graphiql: false,
    landingPage: false,
  });
  const token = bearerToken(request.headers.get('Authorization'));
  return explainRefusal(await yoga.fetch(request, { scope, token }));
}
