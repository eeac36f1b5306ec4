import { getTableColumns, type SQLWrapper, sql } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import type { Statement } from '../../platform/database/transaction.ts';
import type { Scope } from '../../platform/scope.ts';
import { type AuditDetails, type AuditEvent, auditEvents } from './tables.ts';
import { type AuditType, FAILURES } from './types.ts';

export interface AuditEntry {
  type: AuditType;
  userId?: string | null;
  projectId?: string;
  details?: AuditDetails;
}

/** Goes in the batch of the change that it records. */
export function auditRecord(scope: Scope | Actor, entry: AuditEntry): Statement {
  return scope.db.insert(auditEvents).values(rowOf(scope, entry));
}

/** For a webhook, a hook, a Git link or an artifact key, each of which lets something in or out of a project. */
export function integrationRecord(
  actor: Actor,
  change: 'added' | 'changed' | 'removed',
  projectId: string,
  details: AuditDetails,
): Statement {
  return auditRecord(actor, { type: `integration.${change}`, projectId, details });
}

/** One record for each `id` that a query finds when the batch runs, which goes in the details under `name`. */
export function auditRecordForEach(
  scope: Scope | Actor,
  entry: AuditEntry,
  name: string,
  query: SQLWrapper,
): Statement {
  const row = { ...rowOf(scope, entry), id: null };
  const values = Object.entries(getTableColumns(auditEvents)).map(([key, column]) => {
    const value = sql.param(row[key as keyof AuditEvent], column);
    return key === 'details' ? sql`json_set(${value}, ${`$.${name}`}, found.id)` : value;
  });
  return scope.db.insert(auditEvents).select(sql`select ${sql.join(values, sql`, `)} from ${query} as found`);
}

function rowOf(
  scope: Scope | Actor,
  { type, userId = null, projectId, details = {} }: AuditEntry,
): Omit<AuditEvent, 'id'> {
  return {
    type,
    failure: FAILURES.some((failure) => failure === type),
    userId,
    actorId: 'caller' in scope ? scope.caller.userId : null,
    projectId: projectId ?? null,
    address: scope.visitor.address,
    userAgent: scope.visitor.userAgent,
    details,
    requestId: scope.logger.requestId,
    createdAt: new Date(),
  };
}
