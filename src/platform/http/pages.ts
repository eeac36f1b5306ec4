import { type Context, Hono } from 'hono';
import { bucketUrlFor } from '../bucket.ts';
import { randomToken } from '../secrets.ts';
import type { AppEnv } from './context.ts';

/** The first segment of every path that the web app's router knows. */
const APP_SECTIONS = [
  'sign-in',
  'register',
  'forgot-password',
  'reset-password',
  'verify-email',
  'accept-invitation',
  'projects',
  'schemas',
  'account',
  'admin',
  'learn',
  'templates',
];

const NONCE_PLACEHOLDER = '%NONCE%';

const OWN_ORIGIN_ONLY = ["default-src 'none'", "script-src 'self'", "base-uri 'none'", "form-action 'self'"];

/** Monaco writes style elements and takes no nonce. So GraphiQL gets pages of its own, and the app's policy stays strict. */
const FOR_GRAPHIQL = [
  "connect-src 'self'",
  "img-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
];

export const pageRoutes = new Hono<AppEnv>()
  .on('GET', ['/', ...APP_SECTIONS.map((section) => `/${section}/*`)], (c) => serveApp(c))
  .get('/try-it', async (c) => {
    const response = respond(await readPage(c, 'try-it'), [...FOR_GRAPHIQL, "frame-ancestors 'self'"]);
    response.headers.set('X-Frame-Options', 'SAMEORIGIN');
    return response;
  });

export function wantsPage({ req }: Context): boolean {
  return req.method === 'GET' && (req.header('Accept')?.includes('text/html') ?? false);
}

/** The nonce is for the one style element that CodeMirror writes. */
export async function serveApp(c: Context<AppEnv>, status = 200): Promise<Response> {
  const nonce = randomToken();
  const page = (await readPage(c, 'index')).replaceAll(NONCE_PLACEHOLDER, nonce);
  // Files go straight to the bucket, and avatars come from it.
  const bucket = bucketUrlFor(c.var.scope)?.href.replace(/\/?$/, '/');
  const policy = [
    ["connect-src 'self'", bucket].join(' ').trim(),
    ["img-src 'self' data:", bucket].join(' ').trim(),
    `style-src 'self' 'nonce-${nonce}'`,
    "font-src 'self'",
    "frame-src 'self'",
    "frame-ancestors 'none'",
  ];
  return respond(page, policy, status);
}

/** Our own build of it: Yoga's page loads its script from a CDN. */
export async function serveGraphiql(c: Context<AppEnv>): Promise<Response> {
  return respond(await readPage(c, 'graphiql'), [...FOR_GRAPHIQL, "frame-ancestors 'none'"]);
}

async function readPage({ env, req }: Context<AppEnv>, name: string): Promise<string> {
  const asset = await env.ASSETS.fetch(new URL(`/${name}.html`, req.url));
  if (!asset.ok) throw new Error(`The static assets have no ${name}.html.`);
  return asset.text();
}

function respond(page: string, policy: string[], status = 200): Response {
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    'Content-Security-Policy': [...OWN_ORIGIN_ONLY, ...policy].join('; '),
  };
  return new Response(page, { status, headers });
}
