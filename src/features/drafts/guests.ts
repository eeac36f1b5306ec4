import { encodeMessage, type Peer, type ServerMessage, type Standing } from '../../drafting/protocol.ts';
import type { Credential } from '../../platform/actor.ts';
import { closeSocket } from '../../platform/close-socket.ts';

export interface Seat {
  credential: Pick<Credential, 'kind' | 'id'>;
  peer: Peer;
  /** As it was last told. */
  standing: Standing;
}

interface Attachment {
  id: string;
  schemaId: string;
  /** Set by a successful `join`. */
  seat?: Seat;
}

/** One client's socket. All that it knows is in the socket's attachment, which survives hibernation. */
export class Guest {
  readonly id: string;
  readonly schemaId: string;
  readonly #socket: WebSocket;

  constructor(socket: WebSocket) {
    this.#socket = socket;
    ({ id: this.id, schemaId: this.schemaId } = socket.deserializeAttachment() as Attachment);
  }

  static accept(state: DurableObjectState, socket: WebSocket, schemaId: string): Guest {
    state.acceptWebSocket(socket);
    socket.serializeAttachment({ id: crypto.randomUUID(), schemaId } satisfies Attachment);
    return new Guest(socket);
  }

  get isOpen(): boolean {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  get seat(): Seat | undefined {
    return this.isOpen ? (this.#socket.deserializeAttachment() as Attachment).seat : undefined;
  }

  set seat(seat: Seat) {
    this.#socket.serializeAttachment({ id: this.id, schemaId: this.schemaId, seat } satisfies Attachment);
  }

  send(message: ServerMessage): void {
    if (this.isOpen) this.#socket.send(encodeMessage(message));
  }

  close(code: number, reason: string): void {
    closeSocket(this.#socket, code, reason);
  }
}

export function seatedGuests(state: DurableObjectState): Guest[] {
  return state
    .getWebSockets()
    .map((socket) => new Guest(socket))
    .filter(({ seat }) => seat);
}

/** Tells each guest about the others. */
export function introduce(guests: readonly Guest[]): void {
  const peers = guests.flatMap(({ seat }) => seat?.peer ?? []);
  for (const guest of guests) guest.send({ type: 'peers', peers: peers.filter(({ id }) => id !== guest.id) });
}
