// The least that a broadcast can be: one object, no access checks, nothing stored.
import { DurableObject } from 'cloudflare:workers';

export class Room extends DurableObject {
  async fetch(request) {
    if (request.method === 'POST') {
      const message = await request.text();
      for (const socket of this.ctx.getWebSockets()) socket.send(message);
      return Response.json({});
    }
    const { 0: client, 1: server } = new WebSocketPair();
    this.ctx.acceptWebSocket(server);
    return new Response(null, { status: 101, webSocket: client });
  }
}

export default { fetch: (request, env) => env.ROOMS.getByName('room').fetch(request) };
