import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** Stands in for the REST service that the hints of the awkward schema name. */
export async function startEndpoint() {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    requests.push({ line: `${request.method} ${request.url}`, body: body && JSON.parse(body) });
    response.setHeader('content-type', 'application/json').end('{ "id": "7", "default": 3 }');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    requests,
    env: { API_BASE_URL: `http://127.0.0.1:${server.address().port}` },
    [Symbol.dispose]: () => server.close(),
  };
}

export const CALLS = {
  read: '{ record(id: "a/b?c") { id default } }',
  write: 'mutation { createRecord(input: { name: "It\'s new", default: 2 }) { id } }',
};

export const EXPECTED_REQUESTS = [
  { line: 'GET /records/a%2Fb%3Fc' },
  { line: 'POST /records', body: { input: { name: "It's new" } } },
];
