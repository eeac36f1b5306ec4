import { eq, isNull } from 'drizzle-orm';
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
