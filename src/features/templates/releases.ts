import { eq, sql } from 'drizzle-orm';
import type { Template } from '../../engine/template/template.ts';
import { impliedStability, newestFirst, resolveVersion } from '../../engine/template/versions.ts';
import type { Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { foldCase } from '../../platform/validation.ts';
import { type Release, releaseContents, releases, templates } from './tables.ts';

export type Contents = typeof releaseContents.$inferSelect;

export async function listReleases({ db }: Scope, name: string): Promise<Release[]> {
  return newestFirst(await db.select().from(releases).where(eq(releases.name, name)));
}

/** `wanted` is a version, a range or `latest`. */
export function chooseRelease(all: readonly Release[], wanted?: string): Release {
  const release = resolveVersion(all, wanted);
  if (release) return release;
  const versions = all.slice(0, 10).map(({ version }) => version);
  throw new AppError(
    'NOT_FOUND',
    `No version of ${all[0]?.name} fits ${wanted}. The newest are: ${versions.join(', ')}.`,
  );
}

export async function contentsOf({ db }: Scope, { id }: Release): Promise<Contents> {
  const contents = await db.select().from(releaseContents).where(eq(releaseContents.releaseId, id)).get();
  if (!contents) throw new AppError('NOT_FOUND', 'The template has just been withdrawn.');
  return contents;
}

export function describeRelease({ manifest }: Template, checksum: string, size: number): Release {
  const { name, version, category, description, author, license, keywords, features } = manifest;
  return {
    id: crypto.randomUUID(),
    name,
    version,
    stability: manifest.stability ?? impliedStability(version),
    deprecation: null,
    category,
    summary: { description, author, license, keywords, features },
    isBreaking: manifest.compatibility.breaking,
    foldedText: foldCase([name, description, category, author?.name, ...keywords, ...features].join('\n')),
    foldedAuthor: foldCase(author?.name ?? ''),
    foldedKeywords: keywords.map(foldCase),
    foldedFeatures: features.map(foldCase),
    checksum,
    size,
    publishedAt: new Date(),
  };
}

export function insertRelease(
  scope: Scope,
  release: Release,
  template: Template,
  earlier: readonly Release[],
  archive?: string,
): Statement[] {
  const { manifest, form, readme, changelog, guide } = template;
  return [
    scope.db.insert(releases).values(release),
    scope.db
      .insert(releaseContents)
      .values({ releaseId: release.id, manifest, form, readme, changelog, guide, archive }),
    settleDefault(scope, release.name, [...earlier, release]),
  ];
}

/** Goes in the batch of every change to a template's releases. `all` are they, after the change. */
export function settleDefault({ db }: Scope, name: string, all: readonly Release[]): Statement {
  return db
    .update(templates)
    .set({ version: resolveVersion(all)?.version, revision: sql`${templates.revision} + 1` })
    .where(eq(templates.name, name));
}

export function presentRelease({
  version,
  stability,
  deprecation,
  isBreaking,
  checksum,
  size,
  publishedAt,
}: Release): object {
  return { version, stability, deprecation, breaking: isBreaking, checksum, size, publishedAt };
}
