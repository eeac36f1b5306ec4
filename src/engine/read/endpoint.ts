import { getIntrospectionQuery } from 'graphql';
import { SchemaReadError } from './error.ts';

const SINCE_2021 = {
  inputValueDeprecation: true,
  directiveIsRepeatable: true,
  specifiedByUrl: true,
  schemaDescription: true,
};

// Newest first. The plain query suits every server, but leaves out deprecated arguments, which then look removed.
const QUERY_OPTIONS = [{ ...SINCE_2021, oneOf: true }, SINCE_2021, {}];

const ABOUT_INTROSPECTION = /introspection|__schema/i;

export interface EndpointReply {
  status: number;
  bytes: Uint8Array;
}

/** POSTs the JSON if there is any, and otherwise GETs. */
export type Send = (json?: string) => Promise<EndpointReply>;

/**
 * The bytes of the schema at a URL: a GraphQL endpoint's answer to introspection, or else the file that is there.
 * @throws SchemaReadError, whose message follows a name for the URL.
 */
export async function askEndpoint(url: URL, send: Send): Promise<Uint8Array> {
  const namesAFile = /\.(graphqls?|gql|json)$/i.test(url.pathname);
  let refusal: string | undefined;
  for (const options of namesAFile ? [] : QUERY_OPTIONS) {
    const { status, bytes } = await send(JSON.stringify({ query: getIntrospectionQuery(options) }));
    const { data, errors } = parseReply(bytes);
    const [error] = Array.isArray(errors) ? errors : [];
    if (!error && data?.__schema) return bytes;
    if (error) refusal = String(error.message ?? error).slice(0, 300);
    else if (data) refusal = '__schema is null';
    else if (status === 401 || status === 403) throw refused(status);
    else break;
  }
  if (refusal !== undefined) {
    throw new SchemaReadError(
      ABOUT_INTROSPECTION.test(refusal)
        ? `has introspection turned off, at least for this caller. It says: ${refusal}`
        : `answered the introspection query with an error: ${refusal}`,
    );
  }
  const { status, bytes } = await send();
  if (status !== 200) throw refused(status);
  if (/^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 100))))
    throw new SchemaReadError('gives a web page, and is neither a GraphQL endpoint nor a schema file.');
  return bytes;
}

function refused(status: number): SchemaReadError {
  const advice = status === 401 || status === 403 ? ' It may need an Authorization header.' : '';
  return new SchemaReadError(`answered with status ${status}.${advice}`);
}

function parseReply(bytes: Uint8Array): { data?: { __schema?: unknown }; errors?: unknown } {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) ?? {};
  } catch {
    return {};
  }
}
