import { and, eq } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import {
  assertAny,
  assertNone,
  optimistically,
  type Statement,
  transact,
} from '../../platform/database/transaction.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { type Follower, startFollowing } from '../../platform/events/following.ts';
import { promptJobs, requestJob } from '../../platform/jobs/jobs.ts';
import type { Scope } from '../../platform/scope.ts';
import { randomToken } from '../../platform/secrets.ts';
import { parseInput } from '../../platform/validation.ts';
import { integrationRecord } from '../audit/index.ts';
import { generateCode } from '../generators/index.ts';
import { authorizeEdit, authorizeSchema, type Schema } from '../schemas/index.ts';
import { credentialsOf, sealCredentials } from './credentials.ts';
import { GitFailure, GitHub } from './github.ts';
import { type LinkGitInput, linkInput } from './link-input.ts';
import { type GitLink, type GitOutput, gitLinks, type Side } from './tables.ts';

export const loadLink = batched(async (db, schemaIds: string[]) =>
  indexBy(
    await db.select().from(gitLinks).where(isAmong(gitLinks.schemaId, schemaIds)),
    ({ schemaId }) => schemaId,
  ),
);

export async function requestSync(
  scope: Scope,
  schemaId: string,
  statements: Statement[] = [],
): Promise<void> {
  const job = { kind: 'git', subject: schemaId } as const;
  await transact(scope.db, [...statements, requestJob(scope, job)]);
  scope.defer(promptJobs(scope, [job]));
}

export const syncOnPublication: Follower = async (scope, { type, data: { schemaId = '' } }) => ({
  jobs:
    type === 'schema.published' && (await loadLink(scope, schemaId))
      ? [{ kind: 'git', subject: schemaId }]
      : [],
});

/** Makes or changes the link. GitHub is asked first, and each output is tried, so that a mistake shows now and not at a publication. */
export function linkGit(actor: Actor, input: LinkGitInput): Promise<GitLink> {
  const { db, config, caller } = actor;
  const { schemaId } = input;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeEdit(actor, schemaId, 'manage integrations');
    const { token: given, outputs: chosen, ...place } = parseInput(linkInput, input);
    const earlier = await loadLink(actor, schemaId);
    // A token may reach further than its giver meant it to be used, so it does not move to another repository.
    const mayKeepToken = earlier?.repository === place.repository && earlier.linkedById === caller.userId;
    const token = given ?? (mayKeepToken ? credentialsOf(config, earlier).token : undefined);
    if (!token)
      throw invalidField('token', 'is required, unless you gave the one that this repository is linked with');
    const outputs = (chosen ?? earlier?.outputs ?? []) as GitOutput[];
    await probe(new GitHub(config.gitApiUrl, token, place), place.path);
    for (const output of chosen ? outputs : [])
      await generateCode(actor, schema, { ...output, version: schema.publishedVersion });

    const isSamePlace =
      earlier?.repository === place.repository &&
      earlier.branch === place.branch &&
      earlier.path === place.path;
    const webhookSecret =
      earlier?.repository === place.repository ? credentialsOf(config, earlier).webhookSecret : randomToken();
    const link: GitLink = {
      ...(isSamePlace
        ? earlier
        : { baseBlob: null, baseVersion: null, written: {}, lastCommit: null, syncedAt: null }),
      ...place,
      schemaId,
      outputs,
      sealed: sealCredentials(config, schemaId, { token, webhookSecret }),
      linkedById: caller.userId,
      revision: (earlier?.revision ?? 0) + 1,
      // What is published already gets its file and its code too.
      pushedPublications: 0,
      conflictCommit: null,
      keep: null,
      status: 'SYNCING',
      problem: null,
    };
    await requestSync(actor, schemaId, [
      ...guards(),
      earlier ? assertAsRead(actor, earlier) : assertNone(db, gitLinks, eq(gitLinks.schemaId, schemaId)),
      startFollowing(actor, schema.projectId),
      db.insert(gitLinks).values(link).onConflictDoUpdate({ target: gitLinks.schemaId, set: link }),
      integrationRecord(actor, earlier ? 'changed' : 'added', schema.projectId, { gitLinkOf: schemaId }),
    ]);
    return link;
  });
}

async function probe(github: GitHub, path: string): Promise<void> {
  try {
    await github.read(await github.head(), path);
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    throw new AppError(error.retryAfter === undefined ? 'VALIDATION_FAILED' : 'UNAVAILABLE', error.message);
  }
}

function assertAsRead({ db }: Scope, { schemaId, revision, status }: GitLink): Statement {
  return assertAny(
    db,
    gitLinks,
    and(eq(gitLinks.schemaId, schemaId), eq(gitLinks.revision, revision), eq(gitLinks.status, status)),
  );
}

export function unlinkGit(actor: Actor, schemaId: string): Promise<Schema> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeSchema(actor, schemaId, 'manage integrations');
    if (!(await loadLink(actor, schemaId))) return schema;
    await transact(db, [
      ...guards(),
      db.delete(gitLinks).where(eq(gitLinks.schemaId, schemaId)),
      integrationRecord(actor, 'removed', schema.projectId, { gitLinkOf: schemaId }),
    ]);
    return schema;
  });
}

/** `keep` settles the conflict that the link shows, and no later one. */
export function syncGit(actor: Actor, schemaId: string, keep: Side | null): Promise<GitLink> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { guards } = await authorizeEdit(
      actor,
      schemaId,
      keep === 'SCHEMALOOM' ? 'publish schemas' : 'change schemas',
    );
    const link = await loadLink(actor, schemaId);
    if (!link) throw new AppError('CONFLICT', 'The schema is not linked to a repository.');
    if (keep && link.status !== 'CONFLICT')
      throw invalidField('keep', 'is only for a link that has a conflict');
    const change = {
      status: 'SYNCING',
      problem: null,
      keep,
      revision: link.revision + Number(keep !== null),
    } as const;
    await requestSync(actor, schemaId, [
      ...guards(),
      assertAsRead(actor, link),
      db.update(gitLinks).set(change).where(eq(gitLinks.schemaId, schemaId)),
    ]);
    return { ...link, ...change };
  });
}
