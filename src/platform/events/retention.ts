import { and, eq, inArray, isNotNull, lt, notExists } from 'drizzle-orm';
import type { Scope } from '../scope.ts';
import { ago, DAY } from '../time.ts';
import { LAST_SEQUENCE } from './following.ts';
import { eventCursors, events } from './tables.ts';

const KEPT_FOR = 30 * DAY;
const DELETED_PER_SWEEP = 5000;

/** An event that is still owed to someone stays. So does the newest: a restore goes on counting from it. */
export async function sweepEvents({ db }: Scope): Promise<void> {
  const isBehind = and(
    eq(eventCursors.projectId, events.projectId),
    lt(eventCursors.sequence, events.sequence),
  );
  const isDone = and(
    isNotNull(events.announcedAt),
    notExists(db.select().from(eventCursors).where(isBehind)),
  );
  const old = db
    .select({ sequence: events.sequence })
    .from(events)
    .where(and(lt(events.createdAt, ago(KEPT_FOR)), isDone, lt(events.sequence, LAST_SEQUENCE)))
    .orderBy(events.createdAt)
    .limit(DELETED_PER_SWEEP);
  await db.delete(events).where(inArray(events.sequence, old));
}
