import { closeSocket } from '../../platform/close-socket.ts';
import type { Interest } from '../../serving/service.ts';
import type { Peer, SocketState } from '../../serving/socket.ts';

interface Attachment extends SocketState {
  id: string;
  schemaId: string;
  isClosed?: true;
}

export interface RoomPeer extends Peer {
  id: string;
  schemaId: string;
}

/** A room's sockets. What they know is in their attachments and in SQLite, so it survives hibernation. */
export class Peers {
  readonly #state: DurableObjectState;

  constructor(state: DurableObjectState) {
    this.#state = state;
  }

  accept(socket: WebSocket, schemaId: string, options: SocketState['options']): RoomPeer {
    const { sql } = this.#state.storage;
    sql.exec(
      'create table if not exists interests (socket text, id text, interest text not null, primary key (socket, id))',
    );
    // A deploy drops every socket without a close event.
    if (this.all().length === 0) sql.exec('delete from interests');
    this.#state.acceptWebSocket(socket);
    socket.serializeAttachment({
      id: crypto.randomUUID(),
      schemaId,
      options,
      isAcknowledged: false,
    } satisfies Attachment);
    return this.of(socket);
  }

  all(): RoomPeer[] {
    return this.#state
      .getWebSockets()
      .filter((socket) => socket.readyState === WebSocket.OPEN)
      .map((socket) => this.of(socket));
  }

  of(socket: WebSocket): RoomPeer {
    const { sql } = this.#state.storage;
    const { id: socketId, schemaId } = socket.deserializeAttachment() as Attachment;
    const isOpen = (): boolean => socket.readyState === WebSocket.OPEN;
    return {
      id: socketId,
      schemaId,
      get state() {
        return socket.deserializeAttachment();
      },
      set state(state) {
        socket.serializeAttachment({ ...state, id: socketId, schemaId } satisfies Attachment);
      },
      interests: () =>
        sql
          .exec<{ id: string; interest: string }>(
            'select id, interest from interests where socket = ?',
            socketId,
          )
          .toArray()
          .map(({ id, interest }): [string, Interest] => [id, JSON.parse(interest)]),
      follow: (id, interest) =>
        void (
          isOpen() &&
          sql.exec('insert into interests values (?, ?, ?)', socketId, id, JSON.stringify(interest))
        ),
      unfollow: (id) => void sql.exec('delete from interests where socket = ? and id = ?', socketId, id),
      send: (text) => void (isOpen() && socket.send(text)),
      close(code, reason) {
        // The close event comes after our own close, and by then the room may have been destroyed.
        const attachment = socket.deserializeAttachment() as Attachment;
        if (attachment.isClosed) return;
        socket.serializeAttachment({ ...attachment, isClosed: true } satisfies Attachment);
        sql.exec('delete from interests where socket = ?', socketId);
        closeSocket(socket, code, reason);
      },
    };
  }
}
