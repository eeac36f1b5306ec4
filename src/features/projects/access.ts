import { and, eq, exists, isNull, type SQLWrapper } from 'drizzle-orm';
import {
  type Actor,
  type Caller,
  type KeyScope,
  refuseApiKey,
  requireKeyScope,
} from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong, pairIsAmong } from '../../platform/database/conditions.ts';
import { assertThat, type Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { members, type Project, type ProjectRole, projects } from './tables.ts';

interface Rule {
  roles: readonly ProjectRole[];
  /** Completes "Only … can". */
  who: string;
  whileArchived: boolean;
  /** What an API key needs for it. Without one, no key can. */
  keyScope?: KeyScope;
}

const OWNERS = { roles: ['OWNER'], who: 'an owner' } as const;
const EDITORS = { roles: ['OWNER', 'EDITOR'], who: 'an owner or an editor' } as const;
const MEMBERS = { roles: ['OWNER', 'EDITOR', 'VIEWER'], who: 'a member' } as const;

/** Who may do what in a project. The keys appear in error messages. */
const RULES = {
  read: { ...MEMBERS, whileArchived: true, keyScope: 'read' },
  leave: { ...MEMBERS, whileArchived: true },
  'change schemas': { ...EDITORS, whileArchived: false, keyScope: 'write' },
  'change generators': { ...EDITORS, whileArchived: false, keyScope: 'write' },
  'change files': { ...EDITORS, whileArchived: false, keyScope: 'write' },
  'publish templates': { ...EDITORS, whileArchived: false, keyScope: 'publish' },
  'publish schemas': { ...EDITORS, whileArchived: false, keyScope: 'publish' },
  "change a sandbox's data": { ...MEMBERS, whileArchived: true, keyScope: 'write' },
  "rotate a sandbox's key": { ...EDITORS, whileArchived: true, keyScope: 'write' },
  'make a sandbox public or private': { ...OWNERS, whileArchived: true },
  'delete schemas': { ...OWNERS, whileArchived: false },
  'edit the project': { ...OWNERS, whileArchived: false },
  "manage others' templates": { ...OWNERS, whileArchived: true },
  'manage members': { ...OWNERS, whileArchived: true },
  'manage integrations': { ...OWNERS, whileArchived: true },
  'archive or restore the project': { ...OWNERS, whileArchived: true },
  'delete the project': { ...OWNERS, whileArchived: true },
} satisfies Record<string, Rule>;

export type ProjectAction = keyof typeof RULES;

type Thing = 'project' | 'schema' | 'upload' | 'webhook' | 'delivery' | 'hook' | 'key' | 'template';

export interface ProjectAccess {
  project: Project;
  /** Goes first in the write's batch, so that losing access between the check and the write undoes the write. */
  stillAllowed(): Statement;
}

export const loadMembership = batched(async (db, keys: (readonly [projectId: string, userId: string])[]) => {
  const rows = await db
    .select({ project: projects, role: members.role, userId: members.userId })
    .from(members)
    .innerJoin(projects, eq(projects.id, members.projectId))
    .where(pairIsAmong([members.projectId, members.userId], keys));
  return indexBy(rows, ({ project, userId }) => [project.id, userId] as const);
});

/** For asking of many at once, where `loadMembership` would read the project for each. */
export const loadIsMember = batched(async (db, keys: (readonly [projectId: string, userId: string])[]) => {
  const rows = await db
    .select({ projectId: members.projectId, userId: members.userId })
    .from(members)
    .where(pairIsAmong([members.projectId, members.userId], keys));
  const find = indexBy(rows, ({ projectId, userId }) => [projectId, userId] as const);
  return (key) => find(key) !== undefined;
});

/** The one answer for what does not exist and for what the caller may not know of. */
export function notFound(thing: Thing): AppError {
  return new AppError('NOT_FOUND', `There is no such ${thing}, or you have no access to it.`);
}

/** `askedFor` is the thing that an outsider is told does not exist. */
export async function authorize(
  actor: Actor,
  projectId: string,
  action: ProjectAction,
  askedFor: Thing = 'project',
): Promise<ProjectAccess> {
  const { db, caller } = actor;
  const membership = await loadMembership(actor, [projectId, caller.userId]);
  if (!membership || !reaches(caller, projectId)) throw notFound(askedFor);

  const { project, role } = membership;
  const rule: Rule = RULES[action];
  if (!rule.roles.includes(role)) {
    throw new AppError('FORBIDDEN', `Only ${rule.who} can ${action}. Your role here is ${role}.`);
  }
  if (rule.keyScope) requireKeyScope(caller, rule.keyScope, action);
  else refuseApiKey(caller, action);
  if (project.archivedAt && !rule.whileArchived) {
    throw new AppError('CONFLICT', 'The project is archived. An owner can restore it.');
  }

  const unchanged = and(
    eq(members.projectId, projectId),
    eq(members.userId, caller.userId),
    eq(members.role, role),
    rule.whileArchived ? undefined : isNull(projects.archivedAt),
  );
  const stillAllowed = (): Statement =>
    assertThat(
      db,
      exists(
        db.select().from(members).innerJoin(projects, eq(projects.id, members.projectId)).where(unchanged),
      ),
    );
  return { project, stillAllowed };
}

/** The ids of the projects that the caller may read, for use in a query. */
export function readableProjects({ db, caller: { userId, credential } }: Actor): SQLWrapper {
  const granted = credential.kind === 'key' ? isAmong(members.projectId, credential.projectIds) : undefined;
  return db
    .select({ id: members.projectId })
    .from(members)
    .where(and(eq(members.userId, userId), granted));
}

function reaches({ credential }: Caller, projectId: string): boolean {
  return credential.kind === 'session' || credential.projectIds.includes(projectId);
}
