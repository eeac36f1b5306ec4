import { and, eq, gt, type SQL, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { DAY } from '../../platform/time.ts';
import { findTemplate, type Reader, visibleTo } from './access.ts';
import { templateDays, templateSightings, templates } from './tables.ts';
import { today } from './usage.ts';

const WEEK = 7;
const MONTH = 30;
const ACTIVE_DAYS = 90;

const sumOf = (column: SQLiteColumn): SQL<number> => sql`coalesce(sum(${column}), 0)`;

export async function analyticsOf(reader: Reader, name: string): Promise<object> {
  const { db } = reader;
  const template = await findTemplate(reader, name);
  const now = today();
  const ofIt = eq(templateDays.name, name);
  const seen = (kind: 'user' | 'project', days: number, more?: SQL): Promise<number> =>
    db.$count(
      templateSightings,
      and(
        eq(templateSightings.name, name),
        eq(templateSightings.kind, kind),
        gt(templateSightings.lastDay, now - days),
        more,
      ),
    );
  const [recent, totals, activeProjects, newUsers, returningUsers, ahead] = await Promise.all([
    db
      .select()
      .from(templateDays)
      .where(and(ofIt, gt(templateDays.day, now - MONTH))),
    db
      .select({
        successes: sumOf(templateDays.successes),
        failures: sumOf(templateDays.failures),
        duration: sumOf(templateDays.duration),
      })
      .from(templateDays)
      .where(ofIt),
    seen('project', ACTIVE_DAYS),
    seen('user', MONTH, eq(templateSightings.count, 1)),
    seen('user', MONTH, gt(templateSightings.count, 1)),
    db.$count(templates, and(visibleTo(reader), gt(templates.downloads, template.downloads))),
  ]);

  const daily = Array.from({ length: MONTH }, (_, index) => now - MONTH + 1 + index).map((day) => ({
    date: new Date(day * DAY).toISOString().slice(0, 10),
    count: recent.find((row) => row.day === day)?.downloads ?? 0,
  }));
  const between = (start: number, end?: number): number =>
    daily.slice(start, end).reduce((sum, { count }) => sum + count, 0);
  const [week, weekBefore] = [between(-WEEK), between(-2 * WEEK, -WEEK)];
  const { successes = 0, failures = 0, duration = 0 } = totals[0] ?? {};
  const total = successes + failures;
  return {
    downloads: { total: template.downloads, month: between(0), week, daily },
    generations: {
      total,
      succeeded: successes,
      failed: failures,
      successRate: total > 0 ? successes / total : null,
      averageDurationMs: successes > 0 ? Math.round(duration / successes) : null,
    },
    activeProjects,
    users: { new: newUsers, returning: returningUsers },
    trend: {
      direction: week > weekBefore ? 'up' : week < weekBefore ? 'down' : 'flat',
      percent: weekBefore > 0 ? Math.round((100 * (week - weekBefore)) / weekBefore) : null,
    },
    rank: ahead + 1,
  };
}
