import { and, eq, gt, max } from 'drizzle-orm';
import { batched, indexBy } from '../database/batched.ts';
import { isAmong } from '../database/conditions.ts';
import type { Scope } from '../scope.ts';
import type { Event } from './event.ts';
import { eventListeners, events } from './tables.ts';

const EVENTS_PER_READ = 100;

/** Returns the newest event's sequence. It is read in the same transaction, so every later event wakes the hub. */
export async function startListening({ db }: Scope, projectId: string, hubId: string): Promise<number> {
  const [, [newest]] = await db.batch([
    db.insert(eventListeners).values({ projectId, hubId }).onConflictDoNothing(),
    db
      .select({ sequence: max(events.sequence) })
      .from(events)
      .where(eq(events.projectId, projectId)),
  ]);
  return newest?.sequence ?? 0;
}

export async function stopListening({ db }: Scope, projectId: string, hubId: string): Promise<void> {
  await db
    .delete(eventListeners)
    .where(and(eq(eventListeners.projectId, projectId), eq(eventListeners.hubId, hubId)));
}

/** A project's events after a sequence, oldest first. */
export async function* eventsAfter(
  { db }: Scope,
  projectId: string,
  sequence: number,
): AsyncGenerator<Event> {
  for (let after = sequence; ; ) {
    const page = await db
      .select()
      .from(events)
      .where(and(eq(events.projectId, projectId), gt(events.sequence, after)))
      .orderBy(events.sequence)
      .limit(EVENTS_PER_READ);
    yield* page;
    const last = page[EVENTS_PER_READ - 1];
    if (!last) return;
    after = last.sequence;
  }
}

/** The event of a project's deletion, if it has been deleted. */
export const loadDeletion = batched(async (db, projectIds: string[]) => {
  const deletions = await db
    .select()
    .from(events)
    .where(and(isAmong(events.projectId, projectIds), eq(events.type, 'project.deleted')));
  return indexBy(deletions, ({ projectId }) => projectId);
});
