import { Hono } from 'hono';

/** `POST /:name` is a receiver. `PUT` scripts its next replies, which are otherwise 204, and `GET` gives what it got. */
export function receivers() {
  const scripts = new Map();
  const got = [];
  return new Hono()
    .put('/:name', async (c) => c.json(scripts.set(c.req.param('name'), await c.req.json()).size))
    .get('/:name', (c) => c.json(got.filter(({ name }) => name === c.req.param('name'))))
    .post('/:name', async (c) => {
      const name = c.req.param('name');
      got.push({ name, headers: c.req.header(), body: await c.req.text() });
      const { status = 204, headers, body = null, hangs } = scripts.get(name)?.shift() ?? {};
      return hangs ? new Promise(() => undefined) : new Response(body, { status, headers });
    });
}

/** A receiver of its own, with these replies first. */
export async function newReceiver(servicesUrl, ...replies) {
  const url = `${servicesUrl}/receivers/${crypto.randomUUID()}`;
  await fetch(url, { method: 'PUT', body: JSON.stringify(replies) });
  return { url, got: async () => (await fetch(url)).json() };
}
