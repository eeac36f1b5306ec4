import { eq, isNull } from 'drizzle-orm';
import { reach } from '../../platform/durable-objects.ts';
import type { OutsideData } from '../../platform/outside-data.ts';
import type { Scope } from '../../platform/scope.ts';
import type { DraftRoom } from './room.ts';
import { drafts } from './tables.ts';

const DESTROYED_PER_SWEEP = 50;

export function roomOf({ env }: Scope, schemaId: string): DurableObjectStub<DraftRoom> {
  return (env.DRAFTS as unknown as DurableObjectNamespace<DraftRoom>).getByName(schemaId);
}

/** Deletes the drafts whose schemas have gone. */
export async function sweepDrafts(scope: Scope): Promise<void> {
  const { db } = scope;
  for (const { id } of await db
    .select()
    .from(drafts)
    .where(isNull(drafts.schemaId))
    .limit(DESTROYED_PER_SWEEP)) {
    await roomOf(scope, id).destroy();
    await db.delete(drafts).where(eq(drafts.id, id));
  }
}

export const draftsInBackups: OutsideData = {
  folder: 'drafts',
  table: drafts,
  where: 'schema_id is not null',
  async read(scope, { id }) {
    return { bytes: await reach(scope, 'draft', async () => roomOf(scope, id).dump()) };
  },
  write: (scope, { id }, bytes) => reach(scope, 'draft', async () => roomOf(scope, id).restore(bytes)),
};

/** Checks no permissions. Undefined if nobody has opened it. */
export async function readDraftText(scope: Scope, schemaId: string): Promise<string | undefined> {
  return (await scope.db.$count(drafts, eq(drafts.id, schemaId))) > 0
    ? reach(scope, 'draft', async () => roomOf(scope, schemaId).text())
    : undefined;
}
