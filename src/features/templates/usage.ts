import { eq, sql } from 'drizzle-orm';
import type { Statement } from '../../platform/database/transaction.ts';
import type { Scope } from '../../platform/scope.ts';
import { sha256 } from '../../platform/secrets.ts';
import { DAY } from '../../platform/time.ts';
import { callerIfAny, type Reader } from './access.ts';
import { templateDays, templateSightings, templates } from './tables.ts';

export interface Report {
  /** An upgrade keeps a project active, and is not a generation. */
  kind: 'new' | 'upgrade';
  success: boolean;
  durationMs: number;
  /** Random ids, of the generated project and of a user who has no account. */
  project?: string;
  user?: string;
}

type Counts = Pick<typeof templateDays.$inferInsert, 'downloads' | 'successes' | 'failures' | 'duration'>;

export const today = (): number => Math.floor(Date.now() / DAY);

export async function countDownload(scope: Scope, name: string): Promise<void> {
  const { db } = scope;
  await db.batch([
    db
      .update(templates)
      .set({ downloads: sql`${templates.downloads} + 1` })
      .where(eq(templates.name, name)),
    addToToday(scope, name, { downloads: 1 }),
  ]);
}

export async function recordGeneration(reader: Reader, name: string, report: Report): Promise<void> {
  const { kind, success, durationMs, project } = report;
  const user = callerIfAny(reader)?.userId ?? report.user;
  const counts = success ? { successes: 1, duration: Math.round(durationMs) } : { failures: 1 };
  await reader.db.batch([
    addToToday(reader, name, kind === 'new' ? counts : {}),
    ...(success && project ? [sighting(reader, name, 'project', project)] : []),
    ...(success && user ? [sighting(reader, name, 'user', user)] : []),
  ]);
}

function addToToday({ db }: Scope, name: string, counts: Counts): Statement {
  const columns = ['downloads', 'successes', 'failures', 'duration'] as const;
  return db
    .insert(templateDays)
    .values({ name, day: today(), ...counts })
    .onConflictDoUpdate({
      target: [templateDays.name, templateDays.day],
      set: Object.fromEntries(columns.map((key) => [key, sql`${templateDays[key]} + ${counts[key] ?? 0}`])),
    });
}

function sighting({ db }: Scope, name: string, kind: 'user' | 'project', id: string): Statement {
  const { count, hash } = templateSightings;
  return db
    .insert(templateSightings)
    .values({ name, kind, hash: sha256(`${name} ${id}`), count: 1, lastDay: today() })
    .onConflictDoUpdate({
      target: [templateSightings.name, templateSightings.kind, hash],
      set: { count: sql`${count} + 1`, lastDay: today() },
    });
}
