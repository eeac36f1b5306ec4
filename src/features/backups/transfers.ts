import { and, eq, lt, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { type Statement, transact } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { ago, HOUR } from '../../platform/time.ts';
import { asHolder, requirePermission, requireRecentSignIn } from '../accounts/index.ts';
import { PASSING_TABLES } from './contents.ts';
import { type TransferKind, transfers } from './tables.ts';

const ABANDONED_AFTER = HOUR;

const NOT_OURS = /^(?:_cf_|sqlite_|(?:backup|restore)_copy_)/;

export const copyOf = (kind: TransferKind, table: string): SQL =>
  sql`${sql.identifier(`${kind}_copy_${table}`)}`;

export const listOf = (columns: readonly string[]): SQL =>
  sql.join(
    columns.map((name) => sql.identifier(name)),
    sql`, `,
  );

async function allTables({ db }: Scope): Promise<string[]> {
  return (
    await db.values<[string]>(sql`select name from sqlite_master where type = 'table' order by name`)
  ).flat();
}

export async function contentTables(scope: Scope): Promise<string[]> {
  return (await allTables(scope)).filter((name) => !NOT_OURS.test(name) && !PASSING_TABLES.includes(name));
}

/** The tables that have a copy. */
export async function copiedTables(scope: Scope, kind: TransferKind): Promise<string[]> {
  const prefix = `${kind}_copy_`;
  return (await allTables(scope))
    .filter((name) => name.startsWith(prefix))
    .map((name) => name.slice(prefix.length));
}

export async function columnsOf({ db }: Scope, table: SQL): Promise<string[]> {
  return (await db.all<{ name: string }>(sql`pragma table_info(${table})`)).map(({ name }) => name);
}

/** Takes the place of any other of its kind. `statements` commit with that. */
export function beginTransfer(
  actor: Actor,
  kind: TransferKind,
  statements: () => Promise<Statement[]>,
): Promise<string> {
  const { db, caller } = actor;
  return asHolder(actor, async (holder) => {
    await requirePermission(actor, 'instance:backup');
    requireRecentSignIn(holder);
    const id = crypto.randomUUID();
    await transact(db, [
      ...(await ending(actor, kind)),
      db.insert(transfers).values({ kind, id, userId: caller.userId, touchedAt: new Date() }),
      ...(await statements()),
    ]);
    return id;
  });
}

export const isTransfer = (kind: TransferKind, id: string): SQL | undefined =>
  and(eq(transfers.kind, kind), eq(transfers.id, id));

/** Only the admin who began it can go on with it. */
export async function continueTransfer(actor: Actor, kind: TransferKind, id: string): Promise<void> {
  await requirePermission(actor, 'instance:backup');
  const theirs = and(isTransfer(kind, id), eq(transfers.userId, actor.caller.userId));
  const touched = await actor.db.update(transfers).set({ touchedAt: new Date() }).where(theirs).returning();
  if (touched.length === 0)
    throw new AppError('NOT_FOUND', `This ${kind} is over, or another has taken its place.`);
}

export async function ending(scope: Scope, kind: TransferKind): Promise<Statement[]> {
  const { db } = scope;
  const drops = (await copiedTables(scope, kind)).map((table) =>
    db.run(sql`drop table if exists ${copyOf(kind, table)}`),
  );
  return [...drops, db.delete(transfers).where(eq(transfers.kind, kind))];
}

export async function endTransfer(actor: Actor, kind: TransferKind, id: string): Promise<void> {
  await continueTransfer(actor, kind, id);
  await transact(actor.db, await ending(actor, kind));
}

export async function sweepTransfers(scope: Scope): Promise<void> {
  const { db } = scope;
  const kinds = await db
    .select()
    .from(transfers)
    .where(
      and(sql`${transfers.kind} in ('backup', 'restore')`, lt(transfers.touchedAt, ago(ABANDONED_AFTER))),
    );
  for (const { kind } of kinds) await transact(db, await ending(scope, kind));
}
