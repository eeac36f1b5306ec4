import { and, eq, isNull, sql } from 'drizzle-orm';
import { eq as isSameVersion, lt, major } from 'semver';
import type { Manifest } from '../../engine/template/format/manifest.ts';
import { type Problem, Problems, TemplateError } from '../../engine/template/problem.ts';
import type { Template } from '../../engine/template/template.ts';
import { isPrerelease } from '../../engine/template/versions.ts';
import { type Actor, requireKeyScope } from '../../platform/actor.ts';
import { Bucket } from '../../platform/bucket.ts';
import {
  assertNone,
  assertThat,
  optimistically,
  type Statement,
  transact,
} from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { auditRecord } from '../audit/index.ts';
import { authorize } from '../projects/index.ts';
import { asPublisher } from './access.ts';
import { keyOf } from './archives.ts';
import { loadTemplateEngine, refusalOf } from './engine.ts';
import { describeRelease, insertRelease, listReleases } from './releases.ts';
import { type Release, releases, type TemplateRow, templates } from './tables.ts';

export interface Submission {
  archive: Uint8Array;
  /** A copy of the archive's template.json. */
  manifest?: Uint8Array;
  /** For a new template, the project that it is private to. */
  projectId?: string;
}

export async function publishTemplate(
  actor: Actor,
  submission: Submission,
): Promise<{ release: Release; warnings: Problem[] }> {
  const { archive, projectId } = submission;
  requireKeyScope(actor.caller, 'publish', 'publish templates');
  const { template, warnings } = await examine(actor, submission);
  const { checksumOf } = await loadTemplateEngine();
  const release = describeRelease(template, await checksumOf(archive), archive.length);
  const { name, version, checksum } = release;
  const bucket = new Bucket(actor);

  let isStored = false;
  try {
    await optimistically(actor, async () => {
      const row = await actor.db.select().from(templates).where(eq(templates.name, name)).get();
      const claim = row ? await keepName(actor, row, projectId) : await claimName(actor, name, projectId);
      const earlier = await listReleases(actor, name);
      checkVersion(template.manifest, earlier);
      const hasRoom = await checkRoom(actor, release);
      // The archive first: a version must never be listed without it.
      if (!isStored) await bucket.write(keyOf(release), archive);
      isStored = true;
      await transact(actor.db, [
        ...hasRoom,
        ...claim,
        ...insertRelease(actor, release, template, earlier),
        auditRecord(actor, {
          type: 'template.published',
          projectId: row?.projectId ?? projectId,
          details: { name, version, checksum },
        }),
      ]);
    });
  } catch (error) {
    // After any other error the batch may have committed all the same.
    if (isStored && error instanceof AppError) actor.defer(bucket.delete(keyOf(release)));
    throw error;
  }
  return { release, warnings };
}

async function examine(
  actor: Actor,
  { archive, manifest }: Submission,
): Promise<{ template: Template; warnings: Problem[] }> {
  const { unpackArchive, validateTemplate, checkManifestCopy } = await loadTemplateEngine();
  const problems = new Problems();
  const tree = await unpackArchive(archive, problems).catch((error) => {
    throw error instanceof TemplateError ? refusalOf('The template', error.problems) : error;
  });
  const template = validateTemplate(tree, problems);
  if (manifest) checkManifestCopy(manifest, tree, problems);
  if (template && problems.all.length === 0) return { template, warnings: problems.warnings };

  // So that mending the others does not only lead to this one. A stranger is told nothing of a name's versions.
  const name = template?.manifest.name ?? '';
  const isTheirs =
    (await actor.db.$count(
      templates,
      and(eq(templates.name, name), eq(templates.publisherId, actor.caller.userId)),
    )) > 0;
  const late = template && isTheirs ? bumpProblems(template.manifest, await listReleases(actor, name)) : [];
  throw refusalOf('The template', [...problems.all, ...late]);
}

async function claimName(actor: Actor, name: string, projectId: string | undefined): Promise<Statement[]> {
  const { db, caller } = actor;
  const access = projectId === undefined ? undefined : await authorize(actor, projectId, 'publish templates');
  const held = db.$count(
    templates,
    and(eq(templates.publisherId, caller.userId), isNull(templates.withdrawnAt)),
  );
  if ((await held) >= LIMITS.templatesPerUser)
    throw limitExceeded('templatesPerUser', `You can have at most ${LIMITS.templatesPerUser} templates.`);
  return [
    ...(access ? [access.stillAllowed()] : []),
    assertNone(db, templates, eq(templates.name, name)),
    assertThat(db, sql`${held} < ${LIMITS.templatesPerUser}`),
    db.insert(templates).values({
      name,
      isBuiltIn: false,
      publisherId: caller.userId,
      isPrivate: access !== undefined,
      projectId,
      createdAt: new Date(),
    }),
  ];
}

async function keepName(actor: Actor, row: TemplateRow, projectId: string | undefined): Promise<Statement[]> {
  const { name, publisherId, isPrivate } = row;
  if (publisherId !== actor.caller.userId)
    throw new AppError('FORBIDDEN', `The name ${name} belongs to another publisher.`);
  if (row.withdrawnAt || (isPrivate && !row.projectId))
    throw new AppError('CONFLICT', `${name} was withdrawn, and its name cannot be used again.`);
  if (projectId !== undefined && projectId !== row.projectId)
    throw new AppError(
      'CONFLICT',
      `${name} is ${isPrivate ? 'private to another project' : 'public'}, and stays so. Leave projectId out.`,
    );
  return asPublisher(actor, row, 'publish templates');
}

function checkVersion(manifest: Manifest, earlier: readonly Release[]): void {
  const { name, version } = manifest;
  const same = earlier.find((each) => isSameVersion(each.version, version));
  if (same)
    throw new AppError(
      'CONFLICT',
      `${name} ${same.version} is published, and a version never changes. Give this one a new version.`,
    );
  if (earlier.length >= LIMITS.versionsPerTemplate)
    throw limitExceeded(
      'versionsPerTemplate',
      `A template can have at most ${LIMITS.versionsPerTemplate} versions.`,
    );
  const problems = bumpProblems(manifest, earlier);
  if (problems.length > 0) throw refusalOf('The template', problems);
}

/** Against the release before it, and not a prerelease: 2.0.0 may follow 2.0.0-beta.1 with the same breaks. `earlier` is newest first. */
function bumpProblems({ version, compatibility }: Manifest, earlier: readonly Release[]): Problem[] {
  const previous = earlier.find((each) => !isPrerelease(each.version) && lt(each.version, version))?.version;
  if (!compatibility.breaking || !previous || major(version) > major(previous)) return [];
  const message = `A breaking release needs a major version after ${previous}, such as ${major(previous) + 1}.0.0.`;
  return [{ place: 'template.json: version', message }];
}

async function checkRoom({ db, caller }: Actor, { size }: Release): Promise<Statement[]> {
  const used = db
    .select({ bytes: sql<number>`coalesce(sum(${releases.size}), 0)` })
    .from(releases)
    .innerJoin(templates, eq(templates.name, releases.name))
    .where(eq(templates.publisherId, caller.userId));
  const room = LIMITS.templateBytesPerUser - size;
  if (((await used.get())?.bytes ?? 0) > room)
    throw limitExceeded(
      'templateBytesPerUser',
      `Your templates can take up at most ${formatBytes(LIMITS.templateBytesPerUser)}.`,
    );
  return [assertThat(db, sql`${used} <= ${room}`)];
}
