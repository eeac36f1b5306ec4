import { CloseCode, type Message, MessageType, stringifyMessage } from 'graphql-ws';
import { credentialEnded } from '../../features/accounts/index.ts';
import type { Credential } from '../../platform/actor.ts';
import { closeSocket } from '../../platform/close-socket.ts';
import type { Visitor } from '../../platform/visitor.ts';
import type { SubscriptionStore } from './store.ts';

/** graphql-ws clients reconnect after this close code, and not after the protocol's own 4500. */
export const TRY_AGAIN_LATER = 1013;

interface Attachment {
  id: string;
  visitor: Visitor;
  /** Set by a successful `connection_init`. */
  signedIn?: { token: string; credential: Pick<Credential, 'kind' | 'id'> };
}

/** One client's socket. All that it knows is in the socket's attachment, which survives hibernation. */
export class Connection {
  readonly id: string;
  readonly #socket: WebSocket;
  readonly #store: SubscriptionStore;
  /** It never changes once set, so it need not be read again. */
  readonly #signedIn: Attachment['signedIn'];

  constructor(socket: WebSocket, store: SubscriptionStore) {
    this.#socket = socket;
    this.#store = store;
    const { id, signedIn } = this.#attachment;
    this.id = id;
    this.#signedIn = signedIn;
  }

  static accept(
    state: DurableObjectState,
    socket: WebSocket,
    store: SubscriptionStore,
    visitor: Visitor,
  ): Connection {
    const attachment: Attachment = { id: crypto.randomUUID(), visitor };
    state.acceptWebSocket(socket, [attachment.id]);
    socket.serializeAttachment(attachment);
    return new Connection(socket, store);
  }

  get isOpen(): boolean {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  get signedIn(): Attachment['signedIn'] {
    return this.#signedIn ?? this.#attachment.signedIn;
  }

  get visitor(): Visitor {
    return this.#attachment.visitor;
  }

  signIn(token: string, { kind, id }: Credential): void {
    this.#socket.serializeAttachment({
      ...this.#attachment,
      signedIn: { token, credential: { kind, id } },
    } satisfies Attachment);
  }

  /** The client may have gone while the message was being prepared, which is no error. */
  send(message: Message): void {
    if (this.isOpen) this.#socket.send(stringifyMessage(message));
  }

  /** For a result that is JSON already, because several subscribers share it. */
  sendResult(id: string, json: string): void {
    if (!this.isOpen) return;
    this.#socket.send(`{"type":"${MessageType.Next}","id":${JSON.stringify(id)},"payload":${json}}`);
  }

  close(code: CloseCode | number, reason: string): void {
    this.#store.removeConnection(this.id);
    closeSocket(this.#socket, code, reason);
  }

  /** For when the session or the API key that it signed in with has ended. */
  signOut(): void {
    this.close(CloseCode.Forbidden, credentialEnded(this.signedIn?.credential.kind ?? 'session').message);
  }

  get #attachment(): Attachment {
    return this.#socket.deserializeAttachment();
  }
}
