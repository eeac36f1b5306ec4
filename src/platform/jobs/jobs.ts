import { and, eq, isNull, lte, or, type SQL, sql } from 'drizzle-orm';
import type { Statement } from '../database/transaction.ts';
import type { Scope } from '../scope.ts';
import { fromNow, HOUR, MINUTE, SECOND } from '../time.ts';
import { type JobKey, type JobKind, jobs } from './tables.ts';

const LEASE = 90 * SECOND;
/** A message can come a little before its time. */
const EARLINESS = SECOND;
const MESSAGES_PER_BATCH = 100;
const LEFTOVERS_PER_SWEEP = 500;
const LONGEST_DELAY = 12 * HOUR;

/** Between one try and the next. They add up to a little over a day. */
const WAITS = [
  3 * SECOND,
  10 * SECOND,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  HOUR,
  2 * HOUR,
  4 * HOUR,
  8 * HOUR,
  9 * HOUR,
];

/** How long to wait after that many failures, or undefined when it is time to give up. */
export const waitAfter = (failures: number): number | undefined => WAITS[failures - 1];

/** Gives how long to wait before it runs again, or nothing when it is done. It can be run twice, so it must be safe to repeat. */
export type JobHandler = (scope: Scope, subject: string, attempt: number) => Promise<number | undefined>;

const isAt = ({ kind, subject }: JobKey): SQL | undefined =>
  and(eq(jobs.kind, kind), eq(jobs.subject, subject));

const isFree = (): SQL | undefined => or(isNull(jobs.leasedUntil), lte(jobs.leasedUntil, new Date()));

/** Goes in the batch of the change that calls for it. Follow that with `promptJobs`. Asking again for a job that waits makes it due now. */
export function requestJob({ db }: Scope, key: JobKey): Statement {
  const dueAt = new Date();
  return db
    .insert(jobs)
    .values({ ...key, dueAt })
    .onConflictDoUpdate({
      target: [jobs.kind, jobs.subject],
      set: { dueAt, attempts: 0, requests: sql`${jobs.requests} + 1` },
    });
}

export async function promptJobs({ env }: Scope, keys: readonly JobKey[], wait = 0): Promise<void> {
  const delaySeconds = Math.ceil(Math.min(wait, LONGEST_DELAY) / SECOND);
  for (let start = 0; start < keys.length; start += MESSAGES_PER_BATCH) {
    const some = keys.slice(start, start + MESSAGES_PER_BATCH);
    await env.JOBS.sendBatch(some.map(({ kind, subject }) => ({ body: { kind, subject }, delaySeconds })));
  }
}

/** For the jobs whose Worker died, or whose message was lost. */
export async function promptLeftovers(scope: Scope): Promise<void> {
  const due = await scope.db
    .select({ kind: jobs.kind, subject: jobs.subject })
    .from(jobs)
    .where(and(lte(jobs.dueAt, new Date()), isFree()))
    .orderBy(jobs.dueAt)
    .limit(LEFTOVERS_PER_SWEEP);
  await promptJobs(scope, due);
}

/** Does nothing unless the job is due and nobody else has it. */
export async function runJob(
  scope: Scope,
  key: JobKey,
  handlers: Record<JobKind, JobHandler>,
): Promise<void> {
  const { db, logger } = scope;
  const [job] = await db
    .update(jobs)
    .set({ leasedUntil: fromNow(LEASE), attempts: sql`${jobs.attempts} + 1` })
    .where(and(isAt(key), lte(jobs.dueAt, fromNow(EARLINESS)), isFree()))
    .returning();
  if (!job) return;

  const wait = await handlers[key.kind](scope, key.subject, job.attempts).catch((error) => {
    // A fault of ours is no reason to drop work, so this never gives up.
    logger.error('A job failed', error, { ...key, attempt: job.attempts });
    return Math.min(waitAfter(job.attempts) ?? HOUR, HOUR);
  });
  const asTaken = and(isAt(key), eq(jobs.requests, job.requests));
  const [, [left]] = await db.batch([
    wait === undefined
      ? db.delete(jobs).where(asTaken)
      : db
          .update(jobs)
          .set({ dueAt: fromNow(wait) })
          .where(asTaken),
    db.update(jobs).set({ leasedUntil: null }).where(isAt(key)).returning(),
  ]);
  if (left) await promptJobs(scope, [key], left.requests === job.requests ? wait : 0);
}
