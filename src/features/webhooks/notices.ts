import type { Change } from '../../engine/index.ts';
import { Allowance } from '../../platform/allowance.ts';
import { AppError } from '../../platform/errors.ts';
import type { Event } from '../../platform/events/event.ts';
import type { Scope } from '../../platform/scope.ts';
import { loadUserIfAny } from '../accounts/index.ts';
import { loadMembership, loadProject } from '../projects/index.ts';
import {
  loadLastPublication,
  loadSchema,
  loadVersion,
  readBreakingChanges,
  readChanges,
} from '../schemas/index.ts';
import { loadUpload } from '../uploads/index.ts';

export const EVENT_TYPES = [
  'schema.created',
  'schema.saved',
  'schema.published',
  'schema.breaking_change',
  'member.added',
  'member.updated',
  'member.removed',
  'upload.completed',
  'upload.deleted',
] as const;

const MAX_CHANGES = 50;
const MAX_TEXT = 500;

interface Person {
  id: string;
  name: string | null;
}

/** What receivers rely on. docs/webhooks.md describes it. What has been deleted since the event has only its id. */
export interface NoticeData {
  projectId: string;
  projectName: string | null;
  actor: Person | null;
  schemaId?: string;
  schemaName?: string | null;
  version?: number;
  message?: string | null;
  valid?: boolean;
  changeCount?: number;
  breakingCount?: number;
  breakingChanges?: Pick<Change, 'kind' | 'coordinate' | 'message'>[];
  stage?: 'saved' | 'published';
  member?: Person & { role: string | null };
  upload?: { id: string; fileName: string | null; fileType: string | null; fileSize: number | null };
}

export interface Notice {
  type: (typeof EVENT_TYPES)[number] | 'webhook.test';
  timestamp: Date;
  data: NoticeData;
}

async function personOf(scope: Scope, id: string): Promise<Person> {
  const user = await loadUserIfAny(scope, id);
  return { id, name: user ? `${user.firstName} ${user.lastName}`.trim() : null };
}

export async function commonData(
  scope: Scope,
  projectId: string,
  actorId: string | null,
): Promise<NoticeData> {
  const [project, actor] = await Promise.all([
    loadProject(scope, projectId),
    actorId ? personOf(scope, actorId) : null,
  ]);
  return { projectId, projectName: project?.name ?? null, actor };
}

/** A save or a publication that breaks something makes two. */
export async function noticesOf(scope: Scope, event: Event): Promise<Notice[]> {
  const type = EVENT_TYPES.find((each) => each === event.type);
  if (!type) return [];
  const [common, own] = await Promise.all([
    commonData(scope, event.projectId, event.actorId),
    particularsOf(scope, event),
  ]);
  const notice: Notice = { type, timestamp: event.createdAt, data: { ...common, ...own } };
  if (!own.breakingCount) return [notice];
  const stage = type === 'schema.published' ? 'published' : 'saved';
  return [notice, { ...notice, type: 'schema.breaking_change', data: { ...notice.data, stage } }];
}

async function particularsOf(scope: Scope, { type, projectId, data }: Event): Promise<Partial<NoticeData>> {
  const { schemaId = '', version = 0, userId, uploadId } = data;
  if (userId) {
    const [person, membership] = await Promise.all([
      personOf(scope, userId),
      loadMembership(scope, [projectId, userId]),
    ]);
    return { member: { ...person, role: (type !== 'member.removed' && membership?.role) || null } };
  }
  if (uploadId) {
    const { fileName = null, fileType = null, fileSize = null } = (await loadUpload(scope, uploadId)) ?? {};
    return { upload: { id: uploadId, fileName, fileType, fileSize } };
  }

  const [schema, saved] = await Promise.all([
    loadSchema(scope, schemaId),
    loadVersion(scope, [schemaId, version]),
  ]);
  const subject = { schemaId, schemaName: schema?.name ?? null, version };
  if (!saved) return subject;
  const reader = { db: scope.db, allowance: new Allowance() };
  const publication = type === 'schema.published' && (await loadLastPublication(scope, [schemaId, version]));
  // A list that is too long to read, or was deleted just now, must not hold up the project's later events.
  const changes = await (publication
    ? readBreakingChanges(reader, publication)
    : readChanges(reader, saved)
  ).catch((error) => (error instanceof AppError ? undefined : Promise.reject(error)));
  if (!changes) return subject;
  const breaking = changes.filter(({ level }) => level === 'BREAKING');
  return {
    ...subject,
    message: saved.message,
    valid: saved.valid,
    ...(!publication && { changeCount: changes.length }),
    breakingCount: breaking.length,
    breakingChanges: breaking.slice(0, MAX_CHANGES).map(({ kind, coordinate, message }) => ({
      kind,
      coordinate: coordinate.slice(0, MAX_TEXT),
      message: message.slice(0, MAX_TEXT),
    })),
  };
}
