import { SECOND } from '../time.ts';

const TIMEOUT = 10 * SECOND;

/** A Worker sends none, and GitHub and Resend refuse that. */
export const USER_AGENT = 'Schemaloom';

/** Calls a service that the configuration names. It is not for addresses that users supply. */
export function callService(url: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set('User-Agent', USER_AGENT);
  // A Worker would carry the credentials along to wherever a redirect points.
  return fetch(url, { ...init, headers, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT) });
}
