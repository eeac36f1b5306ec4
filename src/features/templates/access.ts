import { and, eq, inArray, isNull, not, or, type SQL } from 'drizzle-orm';
import { type Actor, type Caller, requireKeyScope } from '../../platform/actor.ts';
import { assertAny, type Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { authorize, notFound, readableProjects } from '../projects/index.ts';
import { type TemplateRow, templates } from './tables.ts';

/** A public template can be read with no account. */
export type Reader = Scope | Actor;

export const callerIfAny = (reader: Reader): Caller | undefined =>
  'caller' in reader ? reader.caller : undefined;

export function visibleTo(reader: Reader): SQL | undefined {
  const theirs = 'caller' in reader ? inArray(templates.projectId, readableProjects(reader)) : undefined;
  return and(isNull(templates.withdrawnAt), or(not(templates.isPrivate), theirs));
}

export async function findTemplate(reader: Reader, name: string): Promise<TemplateRow> {
  const template = await reader.db
    .select()
    .from(templates)
    .where(and(eq(templates.name, name), visibleTo(reader)))
    .get();
  if (!template) throw notFound('template');
  return template;
}

export function unchanged({ db }: Scope, { name, revision }: TemplateRow): Statement {
  return assertAny(db, templates, and(eq(templates.name, name), eq(templates.revision, revision)));
}

/** For a change to a template's versions. It gives what must go first in that change's batch. */
export async function asPublisher(actor: Actor, template: TemplateRow, action: string): Promise<Statement[]> {
  const { name, publisherId, projectId } = template;
  requireKeyScope(actor.caller, 'publish', action);
  if (publisherId !== actor.caller.userId)
    throw new AppError('FORBIDDEN', `Only the publisher of ${name} can ${action}.`);
  const access = projectId ? await authorize(actor, projectId, 'publish templates') : undefined;
  return [unchanged(actor, template), ...(access ? [access.stillAllowed()] : [])];
}

/** As `asPublisher`, for what must stay possible when the publisher has left. An admin may, and so may an owner of its project. */
export async function asSteward(actor: Actor, template: TemplateRow, action: string): Promise<Statement[]> {
  const { caller } = actor;
  if (template.isBuiltIn)
    throw new AppError('FORBIDDEN', `${template.name} is built in, and nobody can ${action}.`);
  if (template.publisherId === caller.userId || caller.credential.kind === 'key')
    return asPublisher(actor, template, action);
  if (caller.role === 'admin') return [unchanged(actor, template)];
  if (!template.projectId) return asPublisher(actor, template, action);
  const access = await authorize(actor, template.projectId, "manage others' templates");
  return [unchanged(actor, template), access.stillAllowed()];
}
