import { type FormattedExecutionResult, OperationTypeNode } from 'graphql';
import { invalid, type Operation, SandboxError } from '../engine/sandbox/index.ts';
import { type Options, pause, readOptions, treatmentOf } from './options.ts';
import { readRequest } from './requests.ts';
import { GRAPHQL_RESPONSE, injectedFailure, jsonResponse, Refusal, refusalResponse } from './responses.ts';
import type { Interest, Listener, Service } from './service.ts';

/** Finds out that a client has gone, and keeps proxies from closing a quiet stream. */
const HEARTBEAT_MS = 12_000;
/** Events that a client has not read. Past this its stream is broken off. */
export const MAX_BACKLOG = 1000;

/** A browser's EventSource and WebSocket can set no headers, so the query string can stand in for them. */
export function optionsOf({ url, headers }: Request): Options {
  return readOptions(new URL(url).searchParams, headers);
}

/** GraphQL over HTTP, and over server-sent events with one request for each operation. */
export async function answerHttp(service: Service, request: Request): Promise<Response> {
  try {
    const options = optionsOf(request);
    const { caller, delayMs, status } = treatmentOf(options);
    const wanted = await readRequest(request);
    await pause(delayMs);
    if (status) throw injectedFailure(status);
    return respond(service, request, { request: wanted, caller, key: options['x-sandbox-key'] });
  } catch (error) {
    if (error instanceof Refusal || error instanceof SandboxError) return refusalResponse(error);
    throw error;
  }
}

function respond(service: Service, { method, headers }: Request, interest: Interest): Response {
  const accepted = headers.get('Accept') || '*/*';
  const operation = service.environment.sandbox().read(interest.request);
  const kind = 'errors' in operation ? undefined : operation.kind;
  if (kind === OperationTypeNode.MUTATION && method === 'GET')
    throw new Refusal(405, 'VALIDATION_FAILED', 'A mutation must be sent by POST.');
  if (kind === OperationTypeNode.SUBSCRIPTION) {
    if (!/text\/event-stream|\*\/\*/.test(accepted))
      throw invalid('A subscription needs a WebSocket, or Accept: text/event-stream.');
    return stream(service, operation as Operation, interest);
  }
  const result =
    'errors' in operation ? service.format(operation) : service.execute(operation, interest.caller);
  if (accepted.includes('text/event-stream') && !accepted.includes('json'))
    return eventResponse(nextEvent(result) + COMPLETE);
  const isModern = accepted.includes(GRAPHQL_RESPONSE);
  return jsonResponse(
    result,
    isModern && !('data' in result) ? 400 : 200,
    isModern ? GRAPHQL_RESPONSE : undefined,
  );
}

const nextEvent = (result: FormattedExecutionResult): string =>
  `event: next\ndata: ${JSON.stringify(result)}\n\n`;
const COMPLETE = 'event: complete\ndata:\n\n';

function eventResponse(body: string | ReadableStream): Response {
  return new Response(body, { headers: { 'Content-Type': 'text/event-stream' } });
}

/** The subscription is in place before the response's headers are sent. */
function stream(service: Service, operation: Operation, interest: Interest): Response {
  const heard = service.subscribe(operation, interest.caller);
  let stop = (): void => {};
  const events = new ReadableStream<Uint8Array>({
    start(controller) {
      const write = (text: string): void => {
        if (!service.streams.has(listener)) return;
        controller.enqueue(new TextEncoder().encode(text));
        if ((controller.desiredSize ?? 0) > -MAX_BACKLOG) return;
        stop();
        controller.error(new Error('The client has stopped reading.'));
      };
      const listener: Listener = {
        ...interest,
        next: (result) => write(nextEvent(result)),
        fail(errors) {
          write(nextEvent({ errors }) + COMPLETE);
          if (service.streams.has(listener)) controller.close();
          stop();
        },
      };
      const heartbeat = setInterval(() => write(':\n\n'), HEARTBEAT_MS);
      stop = () => {
        clearInterval(heartbeat);
        service.streams.delete(listener);
      };
      service.streams.add(listener);
      write(':\n\n');
      service.deliver(listener, heard);
    },
    cancel: () => stop(),
  });
  return eventResponse(events);
}
