import { Repeater } from '@repeaterjs/repeater';
import type { FormattedExecutionResult } from 'graphql';
import {
  CloseCode,
  type Message,
  MessageType,
  parseMessage,
  type SubscribePayload,
  stringifyMessage,
} from 'graphql-ws';
import { reach } from '../../platform/durable-objects.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { openHubSocket } from '../hub/connect.ts';

/**
 * Serves a subscription over server-sent events by being a WebSocket client of a hub. A hub that held the
 * stream itself could not hibernate, and would lose it when evicted.
 * Returns once the hub has taken the subscription, so a client that has the response headers misses nothing.
 */
export async function relaySubscription(
  scope: Scope,
  token: string,
  payload: SubscribePayload,
): Promise<AsyncIterable<FormattedExecutionResult>> {
  const socket = await reach(scope, 'hub', () => openHubSocket(scope));
  const taken = Promise.withResolvers<void>();
  const ended = Promise.withResolvers<Error | undefined>();
  const early: FormattedExecutionResult[] = [];
  let emit = (result: FormattedExecutionResult): unknown => early.push(result);

  socket.addEventListener('message', ({ data }) => {
    const message = parseMessage(data);
    if (message.type === MessageType.Pong) taken.resolve();
    if (message.type === MessageType.Next) emit(message.payload);
    if (message.type === MessageType.Error) emit({ errors: message.payload });
    if (message.type === MessageType.Error || message.type === MessageType.Complete) ended.resolve(undefined);
  });
  socket.addEventListener('close', ({ code, reason }) => {
    if (code !== CloseCode.Forbidden) return ended.resolve(interruption());
    emit({ errors: [{ message: reason, extensions: { code: 'UNAUTHENTICATED' } }] });
    ended.resolve(undefined);
  });
  socket.addEventListener('error', () => ended.resolve(interruption()));
  socket.accept();

  const send = (message: Message): void => socket.send(stringifyMessage(message));
  send({ type: MessageType.ConnectionInit, payload: { authToken: token } });
  send({ type: MessageType.Subscribe, id: 'relay', payload });
  // A hub handles a socket's messages in order, so the pong follows the subscription.
  send({ type: MessageType.Ping, payload: {} });
  if (await Promise.race([taken.promise, ended.promise])) {
    throw new AppError('UNAVAILABLE', 'Subscriptions are not available at the moment. Try again.');
  }

  return new Repeater(async (push, stop) => {
    emit = push;
    for (const result of early) void push(result);
    void ended.promise.then(stop);
    await stop;
    if (socket.readyState === WebSocket.OPEN) socket.close();
  });
}

/** Yoga breaks the stream off at an AbortError, and clients then reconnect. It would complete it at any other. */
function interruption(): Error {
  return new DOMException('The hub closed the connection.', 'AbortError');
}
