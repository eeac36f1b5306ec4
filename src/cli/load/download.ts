import { getIntrospectionQuery } from 'graphql';
import { CannotRun, unreachable } from '../exit.ts';

const TIMEOUT_MS = 30_000;

const SINCE_2021 = {
  inputValueDeprecation: true,
  directiveIsRepeatable: true,
  specifiedByUrl: true,
  schemaDescription: true,
};

// Newest first. The plain query suits every server, but leaves out deprecated arguments, which then look removed.
const INTROSPECTION_QUERIES = [{ ...SINCE_2021, oneOf: true }, SINCE_2021, {}].map(getIntrospectionQuery);

interface Reply {
  status: number;
  bytes: Buffer;
}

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

  const namesAFile = /\.(graphqls?|gql|json)$/i.test(url.pathname);
  const introspected = namesAFile ? undefined : await introspect(url, name, headers);
  if (introspected) return { name, bytes: introspected };

  const { status, bytes } = await send(url, name, { headers });
  if (status !== 200) throw new CannotRun(`${name} answered with status ${status}.`);
  return { name, bytes };
}

/** The reply to go by, errors and all, or undefined when the URL does not speak GraphQL. */
async function introspect(url: URL, name: string, headers: Headers): Promise<Uint8Array | undefined> {
  let refusal: Uint8Array | undefined;
  for (const query of INTROSPECTION_QUERIES) {
    const { bytes } = await send(url, name, {
      method: 'POST',
      headers: {
        ...Object.fromEntries(headers),
        'content-type': 'application/json',
        accept: 'application/json',
      },
      body: JSON.stringify({ query }),
    });
    const reply = parseReply(bytes);
    if (!reply?.errors?.length) return reply?.data ? bytes : refusal;
    refusal = bytes;
  }
  return refusal;
}

function parseReply(bytes: Buffer): { data?: unknown; errors?: unknown[] } | null {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return null;
  }
}

async function send(url: URL, name: string, init: RequestInit): Promise<Reply> {
  try {
    const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
    return { status: response.status, bytes: Buffer.from(await response.arrayBuffer()) };
  } catch (error) {
    throw unreachable(name, error);
  }
}
