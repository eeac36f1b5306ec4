/** A close frame's reason holds 123 bytes. */
const MAX_REASON_LENGTH = 123;

/** Also answers a client's close, which leaves the socket closing. Unanswered, the client waits until the object hibernates. */
export function closeSocket(socket: WebSocket, code: number, reason: string): void {
  if (socket.readyState !== WebSocket.CLOSED)
    socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_LENGTH));
}
