import { onTestFinished } from 'vitest';
import * as Y from 'yjs';
import { baseVersionOf, textOf } from '../../src/drafting/document.ts';
import { decodeMessage, encodeMessage } from '../../src/drafting/protocol.ts';
import { send } from './worker.ts';

/** A socket to a draft's room that has said nothing yet. It applies to `doc` whatever the room sends. */
export async function knock(schemaId, doc = new Y.Doc()) {
  const { webSocket } = await send(`/api/v1/drafts/${schemaId}`, { headers: { Upgrade: 'websocket' } });
  const closed = Promise.withResolvers();
  const inbox = [];
  let arrival = Promise.withResolvers();
  webSocket.binaryType = 'arraybuffer';
  webSocket.addEventListener('message', ({ data }) => {
    const message = decodeMessage(data);
    if (message.update) Y.applyUpdate(doc, message.update);
    inbox.push(message);
    arrival.resolve();
    arrival = Promise.withResolvers();
  });
  webSocket.addEventListener('close', ({ code, reason }) => closed.resolve({ code, reason }));
  webSocket.accept();
  const close = () => webSocket.readyState === WebSocket.OPEN && webSocket.close(1000);
  onTestFinished(close);

  const client = {
    doc,
    close,
    closed: closed.promise,
    text: () => textOf(doc).toString(),
    base: () => baseVersionOf(doc),
    sendRaw: (data) => webSocket.send(data),
    send: (message) => webSocket.send(encodeMessage(message)),
    /** The first message of a type that passes a test and has not been taken, or how the socket closed. */
    async next(type, passes = () => true) {
      for (;;) {
        const index = inbox.findIndex((message) => message.type === type && passes(message));
        if (index >= 0) return inbox.splice(index, 1)[0];
        const ending = await Promise.race([arrival.promise, closed.promise]);
        if (ending) return ending;
      }
    },
    /** Sends what `change` does to the text, and gives the room's answer. */
    edit(change) {
      const before = Y.encodeStateVector(doc);
      change(textOf(doc));
      client.send({ type: 'update', update: Y.encodeStateAsUpdate(doc, before) });
      return client.next('stored');
    },
    type: (text, at = 0) => client.edit((shared) => shared.insert(at, text)),
  };
  return client;
}

/** `welcome` is the room's answer, or how the socket closed. */
export async function join({ token }, schemaId, { doc = new Y.Doc(), documentId = null } = {}) {
  const client = await knock(schemaId, doc);
  client.send({ type: 'join', token, stateVector: Y.encodeStateVector(doc), documentId });
  return { ...client, welcome: await client.next('welcome') };
}
