import { Hono } from 'hono';
import * as z from 'zod';
import { jsonBody } from '../../platform/http/body.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { nextCursor, pageParameters, queryString } from '../../platform/http/query.ts';
import { signedInOrKey } from '../accounts/index.ts';
import { authorizeUpload } from './access.ts';
import { completeUpload } from './complete.ts';
import { announcement, initiateUpload, usageOf } from './initiate.ts';
import { linkToUpload, listUploads, presentUpload } from './reading.ts';
import { deleteUpload } from './removal.ts';
import { takeVerdict } from './scanning.ts';

const listing = pageParameters.extend({ projectId: z.string().optional() });

export const uploadRoutes = new Hono<AppEnv>()
  .post('/verdict', async (c) => {
    await takeVerdict(c.var.scope, c.req.raw.headers, new Uint8Array(await c.req.arrayBuffer()));
    return c.json({ message: 'The verdict was taken.' });
  })
  .post('/initiate', signedInOrKey, jsonBody(announcement), async (c) =>
    c.json(await initiateUpload(c.var.actor, c.req.valid('json'))),
  )
  .put('/complete/:uploadId', signedInOrKey, async (c) =>
    c.json(presentUpload(await completeUpload(c.var.actor, c.req.param('uploadId')))),
  )
  .get('/', signedInOrKey, queryString(listing), async (c) => {
    const { actor } = c.var;
    const { projectId = null, ...page } = c.req.valid('query');
    const [list, { bytes }] = await Promise.all([listUploads(actor, projectId, page), usageOf(actor)]);
    const quota = { usedBytes: bytes, maximumBytes: actor.config.uploadQuota };
    return c.json({ uploads: list.nodes.map(presentUpload), nextCursor: nextCursor(list), quota });
  })
  .get('/:uploadId', signedInOrKey, async (c) =>
    c.json(presentUpload((await authorizeUpload(c.var.actor, c.req.param('uploadId'), 'read')).upload)),
  )
  .get('/:uploadId/download', signedInOrKey, async (c) =>
    c.json(await linkToUpload(c.var.actor, c.req.param('uploadId'))),
  )
  .delete('/:uploadId', signedInOrKey, async (c) => {
    await deleteUpload(c.var.actor, c.req.param('uploadId'));
    return c.json({ message: 'The file was deleted.' });
  });
