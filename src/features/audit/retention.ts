import { and, inArray, lt } from 'drizzle-orm';
import type { Scope } from '../../platform/scope.ts';
import { ago, DAY } from '../../platform/time.ts';
import { auditEvents } from './tables.ts';

/** A trigger refuses to delete a row that is less than 365 days old. */
const KEPT_FOR = 400 * DAY;
const DELETED_PER_SWEEP = 5000;

export async function sweepAudit({ db }: Scope): Promise<void> {
  // Both outcomes are named, since the index on time starts with that.
  const isOld = and(inArray(auditEvents.failure, [false, true]), lt(auditEvents.createdAt, ago(KEPT_FOR)));
  const old = db.select({ id: auditEvents.id }).from(auditEvents).where(isOld).limit(DELETED_PER_SWEEP);
  await db.delete(auditEvents).where(inArray(auditEvents.id, old));
}
