/** A close frame's reason holds 123 bytes. */
const MAX_REASON_LENGTH = 123;

export function closeSocket(socket: WebSocket, code: number, reason: string): void {
  if (socket.readyState === WebSocket.OPEN)
    socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_LENGTH));
}
