import {
  type ClientMessage,
  DraftClose,
  decodeMessage,
  encodeMessage,
  PING,
  PONG,
  type ServerMessage,
} from '../../drafting/protocol.ts';
import { socketUrl } from '../api/http.ts';

export interface Ending {
  code: number;
  reason: string;
}

export interface DraftSocket {
  send(message: ClientMessage): void;
  close(): void;
  ended: Promise<Ending>;
}

const BEAT_MS = 5000;
/** The welcome can be megabytes, and nothing is heard until all of it has come. */
const SILENT_BEATS = { joining: 24, joined: 3 };

/** One connection to a draft's room. It ends when the server falls silent, which a browser can take minutes to notice. */
export function openDraftSocket(
  schemaId: string,
  join: ClientMessage,
  receive: (message: ServerMessage) => void,
): DraftSocket {
  const socket = new WebSocket(socketUrl(`/api/v1/drafts/${schemaId}`));
  const { promise: ended, resolve } = Promise.withResolvers<Ending>();
  let patience = SILENT_BEATS.joining;
  let buffered = 0;

  const end = (ending: Ending): void => {
    clearInterval(heart);
    removeEventListener('offline', drop);
    socket.onmessage = null;
    // Closing a socket that is still connecting is reported as an error.
    socket.onopen = () => socket.close();
    if (socket.readyState === WebSocket.OPEN) socket.close();
    resolve(ending);
  };
  const drop = (): void => end({ code: DraftClose.TryAgainLater, reason: '' });
  const heart = setInterval(() => {
    const isUploading = socket.bufferedAmount > 0 && socket.bufferedAmount < buffered;
    if (!isUploading && --patience <= 0) return drop();
    if (socket.readyState === WebSocket.OPEN) socket.send(PING);
    buffered = socket.bufferedAmount;
  }, BEAT_MS);

  addEventListener('offline', drop);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () => socket.send(encodeMessage(join));
  socket.onclose = end;
  socket.onmessage = ({ data }) => {
    patience = SILENT_BEATS.joined;
    if (data !== PONG) receive(decodeMessage(data) as ServerMessage);
  };
  return {
    send: (message) => void (socket.readyState === WebSocket.OPEN && socket.send(encodeMessage(message))),
    close: drop,
    ended,
  };
}
