import { and, eq, isNull, lte, max } from 'drizzle-orm';
import type { Actor } from '../actor.ts';
import { type Statement, transact } from '../database/transaction.ts';
import { promptJobs, requestJob } from '../jobs/jobs.ts';
import type { Scope } from '../scope.ts';
import type { NewEvent } from './event.ts';
import { callHubs } from './hubs.ts';
import { eventCursors, eventListeners, events } from './tables.ts';

// Each takes two D1 queries and a call to every listening hub, out of one invocation's allowance.
const PROJECTS_PER_SWEEP = 50;

/** Commits a change together with its event, and tells subscribers after the response. */
export async function commit(actor: Scope | Actor, statements: Statement[], event: NewEvent): Promise<void> {
  await transact(actor.db, [...statements, eventRecord(actor, event)]);
  actor.defer(announce(actor, event.projectId));
}

/** For a change that spans projects, and so cannot use `commit`. Follow it with `announceLeftovers`. */
export function eventRecord(scope: Scope | Actor, event: NewEvent): Statement {
  const actorId = 'caller' in scope ? scope.caller.userId : null;
  return scope.db
    .insert(events)
    .values({ ...event, id: crypto.randomUUID(), actorId, createdAt: new Date() });
}

/** Announces the events whose Worker died, or whose hub failed, after the commit. */
export async function announceLeftovers(scope: Scope): Promise<void> {
  const projects = await scope.db
    .selectDistinct({ id: events.projectId })
    .from(events)
    .where(isNull(events.announcedAt))
    .limit(PROJECTS_PER_SWEEP);
  for (const { id } of projects) {
    await announce(scope, id).catch((error) =>
      scope.logger.error('Announcing failed', error, { projectId: id }),
    );
  }
}

async function announce(scope: Scope, projectId: string): Promise<void> {
  const { db, env } = scope;
  const unannounced = and(eq(events.projectId, projectId), isNull(events.announcedAt));
  const [[newest], listeners, [cursor]] = await db.batch([
    db
      .select({ sequence: max(events.sequence) })
      .from(events)
      .where(unannounced),
    db.select().from(eventListeners).where(eq(eventListeners.projectId, projectId)),
    db.select().from(eventCursors).where(eq(eventCursors.projectId, projectId)),
  ]);
  if (!newest?.sequence) return;

  if (cursor && cursor.sequence < newest.sequence) {
    const job = { kind: 'follow', subject: projectId } as const;
    await transact(db, [requestJob(scope, job)]);
    scope.defer(promptJobs(scope, [job]));
  }
  await callHubs(env, listeners, (hub) => hub.catchUp(projectId));
  await db
    .update(events)
    .set({ announcedAt: new Date() })
    .where(and(unannounced, lte(events.sequence, newest.sequence)));
}
