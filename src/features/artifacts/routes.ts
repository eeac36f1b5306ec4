import { Hono } from 'hono';
import { bearerToken } from '../../platform/http/bearer.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { findArtifact } from './artifacts.ts';
import { admitGateway } from './keys.ts';

/** Hive's CDN protocol. */
export const artifactRoutes = new Hono<AppEnv>().on(
  'GET',
  ['/:schemaId/:name', '/:schemaId/version/:version{[0-9]{1,9}}/:name'],
  async (c) => {
    const { scope } = c.var;
    const { schemaId = '', name = '', version: wanted } = c.req.param() as Record<string, string | undefined>;
    const key = c.req.header('X-Hive-CDN-Key') ?? bearerToken(c.req.header('Authorization'));
    const { version, etag, contentType, read } = await findArtifact(
      scope,
      await admitGateway(scope, schemaId, key),
      name,
      wanted,
    );

    const headers = {
      ETag: etag,
      'Cache-Control': 'private, no-cache',
      'X-Hive-Schema-Version-Id': String(version),
    };
    // Cloudflare makes a tag weak when it compresses a response.
    const known = c.req
      .header('If-None-Match')
      ?.split(',')
      .map((tag) => tag.trim().replace(/^W\//, ''));
    if (known?.includes(etag) || known?.includes('*')) return c.body(null, 304, headers);
    return c.body(await read(), 200, { ...headers, 'Content-Type': contentType });
  },
);
