import { and, eq } from 'drizzle-orm';
import * as z from 'zod';
import { type Actor, createActor } from '../../platform/actor.ts';
import { fewChildren } from '../../platform/database/children.ts';
import { optimistically, transact } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { countRequest } from '../../platform/rate-limit.ts';
import type { Scope } from '../../platform/scope.ts';
import { randomToken, sha256 } from '../../platform/secrets.ts';
import { ago, HOUR } from '../../platform/time.ts';
import { parseInput, singleLine } from '../../platform/validation.ts';
import { authenticate, isApiKey } from '../accounts/index.ts';
import { integrationRecord } from '../audit/index.ts';
import { authorize, notFound } from '../projects/index.ts';
import { authorizeSchema, getSchema, loadSchema, type Schema } from '../schemas/index.ts';
import { type ArtifactKey, artifactKeys } from './tables.ts';

/** Lets secret scanners find one. */
const KEY_PREFIX = 'sla_';
/** Gateways poll every few seconds, and must not write each time. */
const LAST_USE_PRECISION = HOUR;

const named = z.object({ name: singleLine(100) });

const keys = fewChildren(
  artifactKeys,
  artifactKeys.schemaId,
  'artifactKeysPerSchema',
  'A schema can have at most % artifact keys',
);

export async function listArtifactKeys(actor: Actor, schemaId: string): Promise<ArtifactKey[]> {
  await authorizeSchema(actor, schemaId, 'manage integrations');
  return keys.list(actor, schemaId);
}

export function createArtifactKey(
  actor: Actor,
  input: { schemaId: string; name: string },
): Promise<{ id: string; key: string }> {
  const { db } = actor;
  const { schemaId } = input;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeSchema(actor, schemaId, 'manage integrations');
    const { name } = parseInput(named, input);
    const [id, key] = [crypto.randomUUID(), KEY_PREFIX + randomToken()];
    await transact(db, [
      ...guards(),
      ...(await keys.claimRoom(actor, schemaId)),
      db.insert(artifactKeys).values({ id, schemaId, name, hash: sha256(key), createdAt: new Date() }),
      integrationRecord(actor, 'added', schema.projectId, { artifactKeyId: id }),
    ]);
    return { id, key };
  });
}

export function revokeArtifactKey(actor: Actor, id: string): Promise<string> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const key = await db.select().from(artifactKeys).where(eq(artifactKeys.id, id)).get();
    const schema = key && (await loadSchema(actor, key.schemaId));
    if (!schema) throw notFound('key');
    const { stillAllowed } = await authorize(actor, schema.projectId, 'manage integrations', 'key');
    await transact(db, [
      stillAllowed(),
      db.delete(artifactKeys).where(eq(artifactKeys.id, id)),
      integrationRecord(actor, 'removed', schema.projectId, { artifactKeyId: id }),
    ]);
    return id;
  });
}

/** By one of the schema's artifact keys, or by an API key that can read it. */
export async function admitGateway(
  scope: Scope,
  schemaId: string,
  given: string | undefined,
): Promise<Schema> {
  const { db } = scope;
  if (!given) throw new AppError('UNAUTHENTICATED', 'Send an artifact key in X-Hive-CDN-Key.');
  if (isApiKey(given)) return getSchema(createActor(scope, await authenticate(scope, given)), schemaId);

  const matching = and(eq(artifactKeys.hash, sha256(given)), eq(artifactKeys.schemaId, schemaId));
  const [key, schema] = await Promise.all([
    db.select().from(artifactKeys).where(matching).get(),
    loadSchema(scope, schemaId),
  ]);
  if (!key || !schema)
    throw new AppError('UNAUTHENTICATED', 'The key is unknown or revoked, or is for another schema.');
  countRequest(scope, 'credential', key.id);
  if (!key.lastUsedAt || key.lastUsedAt < ago(LAST_USE_PRECISION))
    scope.defer(db.update(artifactKeys).set({ lastUsedAt: new Date() }).where(matching).run());
  return schema;
}
