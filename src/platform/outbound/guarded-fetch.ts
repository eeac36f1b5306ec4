import type { Config } from '../config/config.ts';
import { SECOND } from '../time.ts';
import { type Head, readUpTo } from './body.ts';
import { urlProblem } from './guard.ts';
import { USER_AGENT } from './service.ts';

export const MAX_REDIRECTS = 5;

export interface GuardedRequest {
  /** With one, it is a POST, also after a redirect. */
  body?: string;
  headers?: Record<string, string>;
  /** Sent only to the URL's own origin. */
  secretHeaders?: Headers;
  followsRedirects?: boolean;
  maxBytes: number;
  /** For all of it, to the last byte. */
  timeout: number;
}

export interface Reply extends Head {
  status: number;
  headers: Headers;
}

/** There is no reply to go by. The message is for the user, and follows a name for the URL. */
export class NoReply extends Error {
  readonly isTimeout: boolean;

  constructor(message: string, isTimeout = false) {
    super(message);
    this.isTimeout = isTimeout;
  }
}

/** The one way to fetch a URL that a user has given. @throws NoReply */
export async function guardedFetch(
  { local }: Pick<Config, 'local'>,
  address: string,
  request: GuardedRequest,
): Promise<Reply> {
  const { body, followsRedirects, maxBytes, timeout } = request;
  const signal = AbortSignal.timeout(timeout);
  let { secretHeaders } = request;
  let url = address;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const problem = urlProblem(url, local);
    if (problem)
      throw new NoReply(redirects === 0 ? problem : `redirects to a URL that is refused: it ${problem}`);
    if (new URL(url).origin !== new URL(address).origin) secretHeaders = undefined;
    const headers = new Headers({ 'User-Agent': USER_AGENT, ...request.headers });
    for (const [name, value] of secretHeaders ?? []) headers.set(name, value);
    try {
      const method = body === undefined ? 'GET' : 'POST';
      const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
      const next =
        followsRedirects &&
        response.status >= 300 &&
        response.status < 400 &&
        response.headers.get('Location');
      if (!next)
        return {
          status: response.status,
          headers: response.headers,
          ...(await readUpTo(response.body, maxBytes)),
        };
      await response.body?.cancel();
      url = URL.parse(next, url)?.href ?? next;
    } catch {
      throw signal.aborted
        ? new NoReply(`did not answer within ${timeout / SECOND} s`, true)
        : new NoReply('could not be reached');
    }
  }
  throw new NoReply(`redirects more than ${MAX_REDIRECTS} times`);
}
