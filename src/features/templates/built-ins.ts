import { Buffer } from 'node:buffer';
import { eq } from 'drizzle-orm';
import { isAmong } from '../../platform/database/conditions.ts';
import { assertNone, optimistically, transact } from '../../platform/database/transaction.ts';
import type { Scope } from '../../platform/scope.ts';
import { unchanged } from './access.ts';
import { loadTemplateEngine } from './engine.ts';
import { describeRelease, insertRelease, listReleases } from './releases.ts';
import { releases, templates } from './tables.ts';

const stocked = new WeakSet<D1Database>();

/** Publishes the built-in templates of this release, unless that has been done. Earlier releases' versions stay. */
export async function stockBuiltIns(scope: Scope): Promise<void> {
  const { db } = scope;
  const { BUILT_IN_VERSIONS: versions } = await import('../../engine/template/built-in-texts.ts');
  const known = await db
    .select({ name: releases.name, version: releases.version })
    .from(releases)
    .where(isAmong(releases.name, Object.keys(versions)));
  for (const [name, version] of Object.entries(versions))
    if (!known.some((each) => each.name === name && each.version === version)) await stock(scope, name);
}

/** Once in each isolate. */
export async function keepStocked(scope: Scope): Promise<void> {
  if (stocked.has(scope.env.DB)) return;
  await stockBuiltIns(scope);
  stocked.add(scope.env.DB);
}

async function stock(scope: Scope, name: string): Promise<void> {
  const { db } = scope;
  const { builtIn, checksumOf } = await loadTemplateEngine();
  const { template, archive } = await builtIn(name);
  const release = describeRelease(template, await checksumOf(archive), archive.length);
  const isThis = eq(templates.name, name);
  await optimistically(scope, async () => {
    const [row, earlier] = [
      await db.select().from(templates).where(isThis).get(),
      await listReleases(scope, name),
    ];
    // A user may have taken the name before it became a built-in's.
    if (row?.isBuiltIn === false || earlier.some(({ version }) => version === release.version)) return;
    const claim = [
      assertNone(db, templates, isThis),
      db.insert(templates).values({ name, isBuiltIn: true, isPrivate: false, createdAt: new Date() }),
    ];
    await transact(db, [
      ...(row ? [unchanged(scope, row)] : claim),
      ...insertRelease(scope, release, template, earlier, Buffer.from(archive).toString('base64')),
    ]);
  });
}
