import { and, eq } from 'drizzle-orm';
import { type Actor, refuseApiKey } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { assertAny, type Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { authorize, notFound } from '../projects/index.ts';
import { type Upload, uploads } from './tables.ts';

export type FileAction = 'read' | 'change files';

export const loadUpload = batched(async (db, ids: string[]) =>
  indexBy(await db.select().from(uploads).where(isAmong(uploads.id, ids)), ({ id }) => id),
);

/** For a project's files, or with null for the caller's own. Gives the assertions for a write. */
export async function authorizeFiles(
  actor: Actor,
  projectId: string | null,
  action: FileAction,
  askedFor: 'project' | 'upload' = 'project',
): Promise<Statement[]> {
  if (projectId !== null) return [(await authorize(actor, projectId, action, askedFor)).stillAllowed()];
  refuseApiKey(actor.caller, 'use files outside a project');
  return [];
}

/** A project's members see a file once it has arrived. Until then it is its sender's alone. */
export async function authorizeUpload(
  actor: Actor,
  id: string,
  action: FileAction,
): Promise<{ upload: Upload; guards: Statement[] }> {
  const upload = await loadUpload(actor, id);
  const isShared = upload?.inProject && upload.status !== 'pending';
  const isGone = upload?.status === 'deleted' || (upload?.inProject && upload.projectId === null);
  if (!upload || isGone || !(isShared || upload.userId === actor.caller.userId)) throw notFound('upload');
  const guards = await authorizeFiles(actor, upload.projectId, action, 'upload');
  return { upload, guards: [...guards, assertAsRead(actor, upload)] };
}

export function assertAsRead({ db }: Scope, { id, status }: Upload): Statement {
  return assertAny(db, uploads, and(eq(uploads.id, id), eq(uploads.status, status)));
}

export function requireUsable({ status, reason }: Upload): void {
  if (status === 'uploaded') return;
  const causes: Record<string, string> = {
    pending: 'The upload has not been completed.',
    scanning: 'The file is being scanned. Try again in a moment.',
  };
  throw new AppError('CONFLICT', causes[status] ?? `The file was rejected. ${reason}`, {
    uploadStatus: status,
  });
}
