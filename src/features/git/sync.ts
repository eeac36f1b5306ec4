import { and, eq } from 'drizzle-orm';
import { createActor } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import { type JobHandler, waitAfter } from '../../platform/jobs/jobs.ts';
import type { Scope } from '../../platform/scope.ts';
import { delegateOf } from '../accounts/index.ts';
import { loadMembership } from '../projects/index.ts';
import { loadSchema, type Schema } from '../schemas/index.ts';
import { credentialsOf } from './credentials.ts';
import { GitFailure, GitHub } from './github.ts';
import { loadLink } from './links.ts';
import { pull, textOfFile } from './pull.ts';
import { push } from './push.ts';
import { GitConflict, type Run } from './run.ts';
import { type GitLink, gitLinks } from './tables.ts';

/** Goes by how the two sides stand, and not by what it was told, so a webhook that is late, lost or repeated does no harm. */
export const syncLink: JobHandler = async (scope, schemaId, attempt) => {
  const [link, schema] = await Promise.all([loadLink(scope, schemaId), loadSchema(scope, schemaId)]);
  if (!link || !schema) return undefined;
  const asRead = and(eq(gitLinks.schemaId, schemaId), eq(gitLinks.revision, link.revision));
  const record: Run['record'] = async (changes) => {
    await scope.db.update(gitLinks).set(changes).where(asRead);
    Object.assign(link, changes);
  };

  let run: Run | undefined;
  try {
    run = await begin(scope, link, schema, record);
    await pull(run);
    await push(run);
    await record({ status: 'SYNCED', problem: null, keep: null, conflictCommit: null, syncedAt: new Date() });
    return undefined;
  } catch (error) {
    if (error instanceof GitConflict)
      return void (await record({
        status: 'CONFLICT',
        problem: error.message,
        keep: null,
        conflictCommit: run?.head,
      }));
    if (!(error instanceof GitFailure || error instanceof AppError)) throw error;
    // A version that was saved meanwhile makes the next run see a conflict.
    const retryAfter =
      error instanceof GitFailure ? error.retryAfter : 'currentVersion' in error.facts ? 0 : undefined;
    const wait = retryAfter === undefined ? undefined : waitAfter(attempt);
    await record({
      status: wait ? 'SYNCING' : 'FAILED',
      problem: error.message.replace(/^sdl: /, `${link.path} `),
    });
    return wait && Math.max(wait, retryAfter ?? 0);
  }
};

async function begin(scope: Scope, link: GitLink, schema: Schema, record: Run['record']): Promise<Run> {
  const { config } = scope;
  const { caller } = await delegateOf(scope, link.linkedById, {
    id: schema.id,
    scopes: ['read', 'write'],
    projectIds: [schema.projectId],
  });
  if (!(await loadMembership(scope, [schema.projectId, caller.userId])))
    throw new GitFailure('Whoever linked the repository has left the project. An owner must link it again.');
  const github = new GitHub(config.gitApiUrl, credentialsOf(config, link).token, link);
  const head = await github.head();
  const bytes = await github.read(head, link.path);
  const file = bytes && { bytes, text: textOfFile(link.path, bytes) };
  const keep = head === link.conflictCommit ? link.keep : null;
  return { link, schema, github, head, file, keep, record, actor: () => createActor(scope, caller) };
}
