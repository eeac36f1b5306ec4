import { SchemaReadError } from '../../engine/index.ts';
import { askEndpoint, type EndpointReply } from '../../engine/read/endpoint.ts';
import { CannotRun, unreachable } from '../exit.ts';

const TIMEOUT_MS = 30_000;

/** Introspects a GraphQL endpoint, or fetches a schema file. The name leaves out the query, which can hold a key. */
export async function download(
  location: string,
  headers: Headers,
): Promise<{ name: string; bytes: Uint8Array }> {
  if (!URL.canParse(location)) throw new CannotRun(`${location} is not a valid URL.`);
  const url = new URL(location);
  const name = `${url.origin}${url.pathname}`;
  if (url.username || url.password)
    throw new CannotRun(`${name}: a URL cannot carry a user name or password.`);

  try {
    return { name, bytes: await askEndpoint(url, (json) => send(url, name, headers, json)) };
  } catch (error) {
    throw error instanceof SchemaReadError ? new CannotRun(`${name} ${error.message}`) : error;
  }
}

async function send(url: URL, name: string, given: Headers, json?: string): Promise<EndpointReply> {
  const headers = {
    ...Object.fromEntries(given),
    ...(json && { 'content-type': 'application/json', accept: 'application/json' }),
  };
  try {
    const response = await fetch(url, {
      method: json ? 'POST' : 'GET',
      headers,
      body: json,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return { status: response.status, bytes: new Uint8Array(await response.arrayBuffer()) };
  } catch (error) {
    throw unreachable(name, error);
  }
}
