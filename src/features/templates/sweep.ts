import { and, eq, isNotNull, lt } from 'drizzle-orm';
import { Bucket } from '../../platform/bucket.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import type { Scope } from '../../platform/scope.ts';
import { keyOf } from './archives.ts';
import {
  HAS_LOST_ITS_PROJECT,
  releases,
  reviews,
  stars,
  templateDays,
  templateSightings,
  templates,
} from './tables.ts';
import { today } from './usage.ts';

const PURGES_PER_SWEEP = 100;
const SIGHTINGS_KEPT_DAYS = 365;

/** Forgets who used a template long ago, and purges one template that was withdrawn or has lost its project. */
export async function sweepTemplates(scope: Scope): Promise<void> {
  const { db } = scope;
  const [, , [due]] = await db.batch([
    db.delete(templateSightings).where(lt(templateSightings.lastDay, today() - SIGHTINGS_KEPT_DAYS)),
    db.update(templates).set({ withdrawnAt: new Date() }).where(HAS_LOST_ITS_PROJECT),
    db
      .select({ name: templates.name })
      .from(templates)
      .where(and(isNotNull(templates.withdrawnAt), isNotNull(templates.version)))
      .limit(1),
  ]);
  if (due) await purge(scope, due.name);
}

async function purge(scope: Scope, name: string): Promise<void> {
  const { db } = scope;
  const bucket = new Bucket(scope);
  const some = await db
    .select({ id: releases.id })
    .from(releases)
    .where(eq(releases.name, name))
    .limit(PURGES_PER_SWEEP);
  await Promise.all(some.map(({ id }) => bucket.delete(keyOf({ name, id }))));
  await db.delete(releases).where(
    isAmong(
      releases.id,
      some.map(({ id }) => id),
    ),
  );
  if (some.length === PURGES_PER_SWEEP) return;
  await db.batch([
    db.update(templates).set({ version: null }).where(eq(templates.name, name)),
    ...[stars, reviews, templateDays, templateSightings].map((table) =>
      db.delete(table).where(eq(table.name, name)),
    ),
  ]);
}
