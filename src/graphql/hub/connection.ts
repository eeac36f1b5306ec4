import { type CloseCode, type Message, stringifyMessage } from 'graphql-ws';
import type { SubscriptionStore } from './store.ts';

/** A close frame's reason holds 123 bytes. */
const MAX_REASON_LENGTH = 123;

interface Attachment {
  id: string;
  /** Set by a successful `connection_init`. */
  signedIn?: { token: string; sessionId: string };
}

/** One client's socket. All that it knows is in the socket's attachment, which survives hibernation. */
export class Connection {
  readonly id: string;
  readonly #socket: WebSocket;
  readonly #store: SubscriptionStore;

  constructor(socket: WebSocket, store: SubscriptionStore) {
    this.#socket = socket;
    this.#store = store;
    this.id = this.#attachment.id;
  }

  static accept(state: DurableObjectState, socket: WebSocket, store: SubscriptionStore): Connection {
    const attachment: Attachment = { id: crypto.randomUUID() };
    state.acceptWebSocket(socket, [attachment.id]);
    socket.serializeAttachment(attachment);
    return new Connection(socket, store);
  }

  get isOpen(): boolean {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  get signedIn(): Attachment['signedIn'] {
    return this.#attachment.signedIn;
  }

  signIn(token: string, sessionId: string): void {
    this.#socket.serializeAttachment({ id: this.id, signedIn: { token, sessionId } } satisfies Attachment);
  }

  /** The client may have gone while the message was being prepared, which is no error. */
  send(message: Message): void {
    if (this.isOpen) this.#socket.send(stringifyMessage(message));
  }

  close(code: CloseCode | number, reason: string): void {
    this.#store.removeConnection(this.id);
    if (this.isOpen) this.#socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_LENGTH));
  }

  get #attachment(): Attachment {
    return this.#socket.deserializeAttachment();
  }
}
