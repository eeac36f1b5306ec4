import assert from 'node:assert/strict';
import { on, once } from 'node:events';
import { WebSocket } from 'ws';
import * as Y from 'yjs';
import { textOf } from '../../../src/drafting/document.ts';
import { decodeMessage, encodeMessage } from '../../../src/drafting/protocol.ts';

export async function openSocket(url, protocol) {
  const socket = new WebSocket(url.replace(/^http/, 'ws'), protocol, { perMessageDeflate: false });
  // A close follows every error, and is what the callers act on.
  socket.on('error', () => {});
  await once(socket, 'open');
  return socket;
}

/** A socket whose subscription is in place. */
export async function subscribe(url, { token }, query) {
  const socket = await openSocket(`${url}/graphql`, 'graphql-transport-ws');
  const messages = on(socket, 'message', { close: ['close'] });
  socket.send(JSON.stringify({ type: 'connection_init', payload: { authToken: token } }));
  socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query } }));
  socket.send(JSON.stringify({ type: 'ping', payload: {} }));
  for await (const [data] of messages) {
    const { type } = JSON.parse(data);
    if (type === 'pong') return socket;
    assert.equal(type, 'connection_ack', String(data));
  }
  throw new Error('The socket closed before the subscription was in place.');
}

/** Joins a draft with an empty document, so that its text is what the server has. */
export async function joinDraft(url, { token }, schemaId) {
  const socket = await openSocket(`${url}/api/v1/drafts/${schemaId}`);
  const messages = on(socket, 'message', { close: ['close'] });
  const doc = new Y.Doc();
  let ending = '';
  socket.on('close', (code, reason) => {
    ending = `${code} ${reason}`;
  });

  async function ask(message, answer) {
    socket.send(encodeMessage(message));
    for (;;) {
      const { done, value } = await messages.next();
      if (done) throw new Error(`The draft's socket closed: ${ending}`);
      const { type, update } = decodeMessage(value[0]);
      if (update) Y.applyUpdate(doc, update);
      if (type === answer) return;
    }
  }

  await ask({ type: 'join', token, stateVector: Y.encodeStateVector(doc), documentId: null }, 'welcome');
  return {
    text: () => textOf(doc).toString(),
    close: () => socket.close(),
    /** Returns once the room has said that the line is stored. */
    addLine(line) {
      const before = Y.encodeStateVector(doc);
      textOf(doc).insert(0, `${line}\n`);
      return ask({ type: 'update', update: Y.encodeStateAsUpdate(doc, before) }, 'stored');
    },
  };
}
