import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../database/columns.ts';

export type JobKind = 'follow' | 'deliver' | 'git' | 'scan';

/** What a queue message says. */
export interface JobKey {
  kind: JobKind;
  /** The id of what it works on. */
  subject: string;
}

/** Work that is owed. The row is the truth, and a queue message only a prompt to look at it. */
export const jobs = sqliteTable(
  'jobs',
  {
    kind: text().$type<JobKind>().notNull(),
    subject: text().notNull(),
    dueAt: timestamp().notNull(),
    /** Until then, one run has it to itself. */
    leasedUntil: timestamp(),
    /** Runs since it was last asked for. */
    attempts: integer().notNull().default(0),
    /** Goes up each time it is asked for, so that a run can tell if that happened meanwhile. */
    requests: integer().notNull().default(1),
  },
  (table) => [primaryKey({ columns: [table.kind, table.subject] }), index('jobs_by_time').on(table.dueAt)],
);
