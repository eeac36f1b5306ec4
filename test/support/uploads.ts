import { expect } from 'vitest';
import { send } from './worker.ts';

export const PNG = Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 13]);

/** An upload route, such as "PUT complete/…". */
export async function files({ token }, line, json, options) {
  const [method, path] = line.split(' ');
  const response = await send(`/api/upload${/^[?]|^$/.test(path) ? '' : '/'}${path}`, {
    method,
    token,
    json,
    ...options,
  });
  return { status: response.status, body: await response.json() };
}

/** Announces it and sends it, and gives the ticket. */
export async function put(user, content, details = {}, options = {}) {
  const body = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const { body: ticket } = await files(
    user,
    'POST initiate',
    { fileName: 'a.txt', fileType: '', fileSize: body.length, ...details },
    options,
  );
  expect(ticket).toHaveProperty('url');
  expect((await fetch(ticket.url, { method: ticket.method, headers: ticket.headers, body })).status).toBe(
    200,
  );
  return ticket;
}

export async function upload(user, content, details, options) {
  const { uploadId } = await put(user, content, details, options);
  const { status, body } = await files(user, `PUT complete/${uploadId}`, undefined, options);
  expect(status, body.message).toBe(200);
  return body;
}
