import { SchemaReadError } from '../../engine/index.ts';
import { askEndpoint, type Send } from '../../engine/read/endpoint.ts';
import { invalidField } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { urlProblem } from '../../platform/outbound/guard.ts';
import { guardedFetch, NoReply } from '../../platform/outbound/guarded-fetch.ts';
import type { Scope } from '../../platform/scope.ts';
import { SECOND } from '../../platform/time.ts';
import type { RawFile } from './archives.ts';

export interface Header {
  name: string;
  value: string;
}

const TIMEOUT = 20 * SECOND;
const MAX_HEADERS = 20;

/** These say where a request goes or how it is framed. */
const RESERVED_HEADER =
  /^(?:host|connection|upgrade|te|transfer-encoding|content-length|accept-encoding|expect|cf-(?!access-).*)$/i;

/** Its name leaves out the query, which can hold a key. */
export async function download({ config }: Scope, address: string, given: Header[]): Promise<RawFile> {
  const problem = urlProblem(address, config.local);
  if (problem) throw invalidField('url', problem);
  const url = new URL(address);
  const secretHeaders = headersFrom(given);
  const send: Send = async (body) => {
    const headers = body ? { 'Content-Type': 'application/json', Accept: 'application/json' } : undefined;
    const request = {
      body,
      headers,
      secretHeaders,
      followsRedirects: true,
      maxBytes: LIMITS.importBytes,
      timeout: TIMEOUT,
    };
    const reply = await guardedFetch(config, address, request);
    if (reply.isWhole) return reply;
    throw limitExceeded(
      'importBytes',
      `The answer from the URL is over the limit of ${formatBytes(LIMITS.importBytes)}.`,
    );
  };
  try {
    return { name: url.origin + url.pathname, bytes: await askEndpoint(url, send) };
  } catch (error) {
    throw error instanceof NoReply || error instanceof SchemaReadError
      ? invalidField('url', error.message)
      : error;
  }
}

function headersFrom(given: Header[]): Headers {
  if (given.length > MAX_HEADERS) throw invalidField('headers', `must be at most ${MAX_HEADERS}`);
  const headers = new Headers();
  for (const [index, { name, value }] of given.entries()) {
    if (!/^[\w!#$%&'*+.^`|~-]{1,100}$/.test(name.trim()) || RESERVED_HEADER.test(name.trim()))
      throw invalidField(`headers.${index}.name`, 'is not the name of a header that can be set');
    if (!/^[\t -~]{0,8000}$/.test(value.trim()))
      throw invalidField(`headers.${index}.value`, 'must be one line of ASCII, of at most 8000 characters');
    headers.append(name.trim(), value.trim());
  }
  return headers;
}
