import { and, eq, gt, type SQL, sql } from 'drizzle-orm';
import { type Statement, transact } from '../database/transaction.ts';
import { type JobHandler, promptJobs, requestJob } from '../jobs/jobs.ts';
import type { JobKey } from '../jobs/tables.ts';
import type { Scope } from '../scope.ts';
import type { Event } from './event.ts';
import { eventCursors, events } from './tables.ts';

const EVENTS_PER_RUN = 10;

/** What an event calls for: rows to write, and the jobs that act on them. */
export interface Consequences {
  statements?: Statement[];
  jobs: JobKey[];
}

export type Follower = (scope: Scope, event: Event) => Promise<Consequences>;

/** Whatever commits after the statement that this is in has a higher one. */
export const LAST_SEQUENCE: SQL<number> = sql`(select coalesce(max(sequence), 0) from ${events})`;

/** From this commit on, the project's events go to the followers. */
export function startFollowing({ db }: Scope, projectId: string): Statement {
  return db.insert(eventCursors).values({ projectId, sequence: LAST_SEQUENCE }).onConflictDoNothing();
}

/** The job that takes a project's new events to the followers. Each event's consequences commit with the step past it. */
export function following(...followers: Follower[]): JobHandler {
  return async (scope, projectId) => {
    const { db } = scope;
    const isOwn = eq(eventCursors.projectId, projectId);
    const cursor = db.select({ sequence: eventCursors.sequence }).from(eventCursors).where(isOwn);
    const unseen = await db
      .select()
      .from(events)
      .where(and(eq(events.projectId, projectId), gt(events.sequence, cursor)))
      .orderBy(events.sequence)
      .limit(EVENTS_PER_RUN);
    for (const event of unseen) {
      const all = await Promise.all(followers.map((follow) => follow(scope, event)));
      const jobs = all.flatMap((each) => each.jobs);
      await transact(db, [
        ...all.flatMap(({ statements = [] }) => statements),
        ...jobs.map((job) => requestJob(scope, job)),
        event.type === 'project.deleted'
          ? db.delete(eventCursors).where(isOwn)
          : db.update(eventCursors).set({ sequence: event.sequence }).where(isOwn),
      ]);
      await promptJobs(scope, jobs);
    }
    return unseen.length === EVENTS_PER_RUN ? 0 : undefined;
  };
}
