import { eq } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import type { Config } from '../../platform/config/config.ts';
import { fewChildren } from '../../platform/database/children.ts';
import { optimistically, transact } from '../../platform/database/transaction.ts';
import type { SealedColumn } from '../../platform/resealing.ts';
import { type Scope, siteOrigin } from '../../platform/scope.ts';
import { seal, unseal } from '../../platform/sealing.ts';
import { newSigningSecret } from '../../platform/signatures.ts';
import { oneOf, parseInput, singleLine } from '../../platform/validation.ts';
import { integrationRecord } from '../audit/index.ts';
import { authorize, notFound } from '../projects/index.ts';
import { authorizeSchema, loadSchema } from '../schemas/index.ts';
import { type HookAction, type IncomingHook, incomingHooks } from './tables.ts';

export interface CreateIncomingHookInput {
  schemaId: string;
  name: string;
  actions: HookAction[];
}

const ACTIONS = ['CHECK', 'SAVE', 'PUBLISH'] as const;

const described = z.object({
  name: singleLine(100),
  actions: z
    .array(oneOf(ACTIONS))
    .min(1, 'must not be empty')
    .transform((given) => ACTIONS.filter((action) => given.includes(action))),
});

const hooks = fewChildren(
  incomingHooks,
  incomingHooks.schemaId,
  'incomingHooksPerSchema',
  'A schema can have at most % incoming hooks',
);

const placeOf = (id: string): string => `hook ${id}`;

export const secretOf = (config: Config, { id, sealedSecret }: IncomingHook): string =>
  unseal(config, placeOf(id), sealedSecret);

export const sealedHookSecrets: SealedColumn = {
  column: incomingHooks.sealedSecret,
  idColumn: incomingHooks.id,
  placeOf,
};

export const urlOfHook = (scope: Scope, id: string): string => `${siteOrigin(scope)}/api/v1/hooks/${id}`;

export function findHook({ db }: Scope, id: string): Promise<IncomingHook | undefined> {
  return db.select().from(incomingHooks).where(eq(incomingHooks.id, id)).get();
}

export async function listIncomingHooks(actor: Actor, schemaId: string): Promise<IncomingHook[]> {
  await authorizeSchema(actor, schemaId, 'manage integrations');
  return hooks.list(actor, schemaId);
}

export function createIncomingHook(
  actor: Actor,
  input: CreateIncomingHookInput,
): Promise<{ id: string; url: string; secret: string }> {
  const { db, config, caller } = actor;
  const { schemaId } = input;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeSchema(actor, schemaId, 'manage integrations');
    const [id, secret] = [crypto.randomUUID(), newSigningSecret()];
    const row = {
      ...parseInput(described, input),
      id,
      schemaId,
      sealedSecret: seal(config, placeOf(id), secret),
    };
    await transact(db, [
      ...guards(),
      ...(await hooks.claimRoom(actor, schemaId)),
      db.insert(incomingHooks).values({ ...row, createdById: caller.userId, createdAt: new Date() }),
      integrationRecord(actor, 'added', schema.projectId, { hookId: id, actions: row.actions }),
    ]);
    return { id, url: urlOfHook(actor, id), secret };
  });
}

export function deleteIncomingHook(actor: Actor, id: string): Promise<string> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const hook = await findHook(actor, id);
    const schema = hook && (await loadSchema(actor, hook.schemaId));
    if (!schema) throw notFound('hook');
    const { stillAllowed } = await authorize(actor, schema.projectId, 'manage integrations', 'hook');
    await transact(db, [
      stillAllowed(),
      db.delete(incomingHooks).where(eq(incomingHooks.id, id)),
      integrationRecord(actor, 'removed', schema.projectId, { hookId: id }),
    ]);
    return id;
  });
}
