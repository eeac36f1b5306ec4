import ipaddr from 'ipaddr.js';
import { isLoopback } from '../config/fields.ts';

const MAX_URL_LENGTH = 2000;

/** Names that only a private network resolves, and names with no dot. */
const PRIVATE_NAME = /^[^.]*$|\.(?:localhost|localdomain|local|internal|intranet|lan|home|corp|home\.arpa)$/;

/** The rest of IPv6 is unassigned, or holds an IPv4 address in some way. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/**
 * Why a URL from a user may not be fetched, to follow its field's name. The URL parser has already turned every spelling of
 * an address, such as `0x7f.1`, into the usual one.
 */
export function urlProblem(text: string, allowsLoopback: boolean): string | undefined {
  const url = URL.parse(text);
  if (!url) return 'must be a URL such as https://example.com/path';
  if (url.href.length > MAX_URL_LENGTH) return `must be at most ${MAX_URL_LENGTH} characters`;
  if (url.username || url.password) return 'must not hold a user name or a password';
  const host = url.hostname.replace(/\.+$/, '');
  if (allowsLoopback && isLoopback(host) && /^https?:$/.test(url.protocol)) return undefined;
  if (url.protocol !== 'https:') return 'must use https';
  return isPublic(host) ? undefined : 'must not lead to a private, loopback or link-local address';
}

function isPublic(host: string): boolean {
  const bare = host.replace(/^\[|\]$/g, '');
  if (!ipaddr.isValid(bare)) return !PRIVATE_NAME.test(bare);
  const address = ipaddr.parse(bare);
  return address.range() === 'unicast' && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_IPV6));
}
