import { OperationTypeNode } from 'graphql';
import {
  CloseCode,
  type Message,
  MessageType,
  parseMessage,
  type SubscribeMessage,
  stringifyMessage,
} from 'graphql-ws';
import { SANDBOX_LIMITS, SandboxError } from '../engine/sandbox/index.ts';
import { type Options, pause, readOptions, treatmentOf } from './options.ts';
import { checkRequest, tooLarge } from './requests.ts';
import { injectedFailure, Refusal } from './responses.ts';
import { type Interest, type Listener, type Service, wrongKey } from './service.ts';

const MESSAGE_TOO_BIG = 1009;
export const MAX_SUBSCRIPTION_LENGTH = 32 * 1024;

/** All that is known of a socket, as plain data. */
export interface SocketState {
  options: Options;
  isAcknowledged: boolean;
}

/** A client's socket, and where its host keeps its state. */
export interface Peer {
  state: SocketState;
  interests(): [id: string, interest: Interest][];
  follow(id: string, interest: Interest): void;
  unfollow(id: string): void;
  /** Does nothing once the socket has closed. */
  send(text: string): void;
  close(code: number, reason: string): void;
}

const send = (peer: Peer, message: Message): void => peer.send(stringifyMessage(message));

export function listenersOf(peer: Peer): Listener[] {
  return peer.interests().map(([id, interest]) => listenerOf(peer, id, interest));
}

function listenerOf(peer: Peer, id: string, interest: Interest): Listener {
  return {
    ...interest,
    next: (payload) => send(peer, { type: MessageType.Next, id, payload }),
    fail(payload) {
      peer.unfollow(id);
      send(peer, { type: MessageType.Error, id, payload });
    },
  };
}

export function closeForKey(peer: Peer): void {
  peer.close(CloseCode.Forbidden, "Send the sandbox's present key as X-Sandbox-Key in connectionParams.");
}

/** Acts on one message of the `graphql-transport-ws` protocol. A socket's messages must be given one at a time. */
export async function receive(service: Service, peer: Peer, data: string): Promise<void> {
  if (data.length > SANDBOX_LIMITS.requestBytes) return peer.close(MESSAGE_TOO_BIG, tooLarge().message);
  let message: Message;
  try {
    message = parseMessage(data);
  } catch {
    return peer.close(CloseCode.BadRequest, 'Invalid message received');
  }
  switch (message.type) {
    case MessageType.ConnectionInit:
      return initialise(service, peer, message.payload ?? {});
    case MessageType.Subscribe:
      return start(service, peer, message);
    case MessageType.Complete:
      return peer.unfollow(message.id);
    case MessageType.Ping:
      return send(peer, { type: MessageType.Pong, payload: message.payload });
    case MessageType.Pong:
      return;
    default:
      return peer.close(CloseCode.BadRequest, `Unexpected message of type ${message.type}`);
  }
}

async function initialise(service: Service, peer: Peer, parameters: Record<string, unknown>): Promise<void> {
  if (peer.state.isAcknowledged)
    return peer.close(CloseCode.TooManyInitialisationRequests, 'Too many initialisation requests');
  const options = readOptions(
    ...[peer.state.options, parameters, parameters.headers ?? {}].map(Object.entries),
  );
  if (!service.environment.admits(options['x-sandbox-key'])) return closeForKey(peer);
  peer.state = { options, isAcknowledged: true };
  send(peer, { type: MessageType.ConnectionAck });
}

async function start(service: Service, peer: Peer, { id, payload }: SubscribeMessage): Promise<void> {
  const { options, isAcknowledged } = peer.state;
  if (!isAcknowledged) return peer.close(CloseCode.Unauthorized, 'Unauthorized');
  if (peer.interests().some(([each]) => each === id))
    return peer.close(CloseCode.SubscriberAlreadyExists, 'A subscriber with this id already exists');
  try {
    const { caller, delayMs, status } = treatmentOf(options);
    const interest = { request: checkRequest(payload), caller, key: options['x-sandbox-key'] };
    if (!service.environment.admits(interest.key)) throw wrongKey();
    if (status) throw injectedFailure(status);
    const operation = service.environment.sandbox().read(interest.request);
    const listener = listenerOf(peer, id, interest);
    if ('errors' in operation) return service.deliver(listener, operation);
    if (operation.kind === OperationTypeNode.SUBSCRIPTION) {
      if (JSON.stringify(payload).length + id.length > MAX_SUBSCRIPTION_LENGTH)
        throw new Refusal(413, 'LIMIT_EXCEEDED', 'A subscription can have at most 32 KiB.');
      const heard = service.subscribe(operation, caller);
      peer.follow(id, interest);
      return service.deliver(listener, heard);
    }
    const result = service.execute(operation, caller);
    await pause(delayMs);
    listener.next(result);
    send(peer, { type: MessageType.Complete, id });
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof SandboxError)) throw error;
    send(peer, { type: MessageType.Error, id, payload: [error.toJSON()] });
  }
}
