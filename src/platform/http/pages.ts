import type { Bindings } from '../../platform/bindings.ts';

// The editor writes style elements and inlines its icons. Nothing may come from another origin.
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

export function wantsGraphiql({ method, headers }: Request): boolean {
  return method === 'GET' && (headers.get('Accept')?.includes('text/html') ?? false);
}

/** Our own build of it: Yoga's page loads its script from a CDN. */
export async function serveGraphiql({ ASSETS }: Bindings, request: Request): Promise<Response> {
  const page = await ASSETS.fetch(new URL('/graphiql.html', request.url));
  return new Response(page.body, {
    status: page.status,
    headers: { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': POLICY },
  });
}
