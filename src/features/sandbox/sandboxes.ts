import { eq, isNull, sql } from 'drizzle-orm';
import type { Seeding } from '../../engine/sandbox/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { batched } from '../../platform/database/batched.ts';
import { optimistically, transact } from '../../platform/database/transaction.ts';
import { reach } from '../../platform/durable-objects.ts';
import { AppError, type ErrorCode, invalidField } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { randomToken } from '../../platform/secrets.ts';
import { type AuditEntry, auditRecord } from '../audit/index.ts';
import type { ProjectAction } from '../projects/index.ts';
import { authorizeSchema } from '../schemas/index.ts';
import type { Command } from './room.ts';
import { roomOf } from './rooms.ts';
import { loadSetup, requireVersion, type Setup } from './setup.ts';
import { type SandboxRow, sandboxes } from './tables.ts';

const DESTROYED_PER_SWEEP = 50;

const newKey = (): string => `sbx_${randomToken()}`;

const makeRow = batched(async (db, schemaIds: string[]) => {
  await transact(
    db,
    schemaIds.map((schemaId) =>
      db.insert(sandboxes).values({ id: crypto.randomUUID(), schemaId, key: newKey() }).onConflictDoNothing(),
    ),
  );
  return () => undefined;
});

/** For a schema that the caller has been let into. */
export async function setupOf(scope: Scope, schemaId: string): Promise<Setup> {
  const setup = await loadSetup(scope, schemaId);
  if (setup) return setup;
  await makeRow(scope, schemaId);
  return (await loadSetup(scope, schemaId)) as Setup;
}

export async function command<Result>(scope: Scope, setup: Setup, wanted: Command): Promise<Result> {
  requireVersion(setup);
  const reply = await reach(scope, 'sandbox', async () => roomOf(scope, setup).run(setup, wanted));
  if ('json' in reply) return JSON.parse(reply.json);
  const { code, message, ...facts } = JSON.parse(reply.refusal) as { code: ErrorCode; message: string };
  throw new AppError(code, message, facts);
}

/** Checks no permissions. Undefined if nobody has asked for its sandbox, or no version is valid. */
export async function exportSandboxIfAny(scope: Scope, schemaId: string): Promise<object | undefined> {
  const setup = await loadSetup(scope, schemaId);
  return setup?.version ? command(scope, setup, { name: 'export' }) : undefined;
}

export function resetSandbox(
  actor: Actor,
  { schemaId, seed, rowsPerType }: { schemaId: string } & { [Name in keyof Seeding]?: number | null },
): Promise<Setup> {
  return changeData(actor, schemaId, {
    name: 'reset',
    seeding: { seed: seed ?? undefined, rowsPerType: rowsPerType ?? undefined },
  });
}

/** The data may also come as the text of a JSON file. */
export function importSandboxData(
  actor: Actor,
  { schemaId, data }: { schemaId: string; data: unknown },
): Promise<Setup> {
  const json = typeof data === 'string' ? data.replace(/^\uFEFF/, '') : JSON.stringify(data);
  try {
    JSON.parse(json);
  } catch (error) {
    throw invalidField('data', `is not JSON: ${(error as Error).message}`);
  }
  return changeData(actor, schemaId, { name: 'import', json });
}

async function changeData(actor: Actor, schemaId: string, wanted: Command): Promise<Setup> {
  await authorizeSchema(actor, schemaId, "change a sandbox's data");
  const setup = await setupOf(actor, schemaId);
  await command(actor, setup, wanted);
  return setup;
}

export function rotateSandboxKey(actor: Actor, schemaId: string): Promise<Setup> {
  return changeAccess(actor, schemaId, "rotate a sandbox's key", { key: newKey() }, 'sandbox.key_rotated');
}

export function setSandboxPublic(
  actor: Actor,
  { schemaId, isPublic }: { schemaId: string; isPublic: boolean },
): Promise<Setup> {
  return changeAccess(
    actor,
    schemaId,
    'make a sandbox public or private',
    { isPublic },
    isPublic ? 'sandbox.made_public' : 'sandbox.made_private',
  );
}

function changeAccess(
  actor: Actor,
  schemaId: string,
  action: ProjectAction,
  changes: Partial<SandboxRow>,
  type: AuditEntry['type'],
): Promise<Setup> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeSchema(actor, schemaId, action);
    await setupOf(actor, schemaId);
    await transact(db, [
      ...guards(),
      db
        .update(sandboxes)
        .set({ ...changes, revision: sql`${sandboxes.revision} + 1` })
        .where(eq(sandboxes.schemaId, schemaId)),
      auditRecord(actor, { type, projectId: schema.projectId, details: { schemaId } }),
    ]);
    const setup = await setupOf(actor, schemaId);
    // If this fails, the room still checks each listener's key before the next event.
    actor.defer(reach(actor, 'sandbox', () => roomOf(actor, setup).turnAway(setup)));
    return setup;
  });
}

/** Deletes the data of sandboxes whose schemas have gone. */
export async function sweepSandboxes(scope: Scope): Promise<void> {
  const { db } = scope;
  for (const orphan of await db
    .select()
    .from(sandboxes)
    .where(isNull(sandboxes.schemaId))
    .limit(DESTROYED_PER_SWEEP)) {
    await roomOf(scope, orphan).destroy();
    await db.delete(sandboxes).where(eq(sandboxes.id, orphan.id));
  }
}
