import { expect } from 'vitest';
import { packArchive } from '../../src/engine/template/archive.ts';
import { templateTree } from './templates.ts';
import { send } from './worker.ts';

export const freshName = () => `t-${crypto.randomUUID()}`;

/** A registry route, such as "PUT name/star". `user` is null for a visitor with no account. */
export async function registry(user, line, json, options) {
  const [method, path] = line.split(/ (.*)/);
  const response = await send(`/api/v1/templates${/^[?]|^$/.test(path) ? '' : '/'}${path}`, {
    method,
    token: user?.token,
    json,
    ...options,
  });
  const isJson = response.headers.get('Content-Type')?.includes('json');
  return {
    status: response.status,
    headers: response.headers,
    body: isJson ? await response.json() : await response.bytes(),
  };
}

/** `parts` are a template's, or its archive. */
export async function tryPublishing(user, parts, fields = {}, options = {}) {
  const body = new FormData();
  body.set(
    'template',
    new Blob([parts instanceof Uint8Array ? parts : await packArchive(templateTree(parts))]),
    'x.tar.gz',
  );
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return registry(user, 'POST ', undefined, { body, ...options });
}

/** Gives the template's name, which is a fresh one unless `parts` has it. */
export async function publish(user, parts = {}, fields = {}) {
  const { status, body } = await tryPublishing(user, { name: freshName(), ...parts }, fields);
  expect(status, body.message).toBe(201);
  return body.name;
}
