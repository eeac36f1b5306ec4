import { Hono } from 'hono';
import * as z from 'zod';
import { jsonBody, limitBody } from '../../platform/http/body.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { queryString } from '../../platform/http/query.ts';
import { requiredText } from '../../platform/validation.ts';
import { signedIn } from '../accounts/index.ts';
import { beginBackup, type Cursor, readPart } from './backup.ts';
import { beginRestore, finishRestore, writePart } from './restore.ts';
import { endTransfer } from './transfers.ts';

const position = z.object({
  after: z
    .string()
    .regex(/^\d{1,9}(?:\.\d{1,15}){2}$/, 'is not a cursor of a backup')
    .default('0.0.0')
    .transform((text) => text.split('.').map(Number) as Cursor),
});

const start = z.object({ format: z.int('must be a whole number').min(1, 'must be 1 or more') });

export const backupRoutes = new Hono<AppEnv>()
  .post('/backups', signedIn, async (c) => c.json(await beginBackup(c.var.actor), 201))
  .get('/backups/:id/parts', signedIn, queryString(position), async (c) => {
    const part = await readPart(c.var.actor, c.req.param('id'), c.req.valid('query').after);
    if (!part) return c.body(null, 204);
    return c.body((part.bytes ?? new Uint8Array()) as Uint8Array<ArrayBuffer>, 200, {
      'Content-Type': 'application/octet-stream',
      'X-Part-Name': part.name,
      'X-Part-Status': part.bytes ? 'present' : part.isOwed ? 'missing' : 'empty',
      'X-Next-Cursor': part.next.join('.'),
    });
  })
  .delete('/backups/:id', signedIn, async (c) => {
    await endTransfer(c.var.actor, 'backup', c.req.param('id'));
    return c.json({ message: 'The backup is over.' });
  })
  .post('/restores', signedIn, limitBody('restBodyBytes'), jsonBody(start), async (c) =>
    c.json(await beginRestore(c.var.actor, c.req.valid('json').format), 201),
  )
  .put(
    '/restores/:id/parts',
    signedIn,
    limitBody('restoreBodyBytes'),
    queryString(z.object({ name: requiredText().max(200) })),
    async (c) => {
      await writePart(
        c.var.actor,
        c.req.param('id'),
        c.req.valid('query').name,
        new Uint8Array(await c.req.arrayBuffer()),
      );
      return c.json({ message: 'The part was taken.' });
    },
  )
  .post('/restores/:id/finish', signedIn, async (c) => {
    await finishRestore(c.var.actor, c.req.param('id'));
    return c.json({ message: 'The instance was restored. Sign in with an account from the backup.' });
  });
