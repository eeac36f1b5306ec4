import { getTableName, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import {
  assertAny,
  assertThat,
  optimistically,
  type Statement,
  transact,
} from '../../platform/database/transaction.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { parseJsonBytes } from '../../platform/http/body.ts';
import type { RawRow } from '../../platform/outside-data.ts';
import { parseInput } from '../../platform/validation.ts';
import { endEverySession, spreadPendingRevocations } from '../accounts/index.ts';
import { auditRecord } from '../audit/index.ts';
import { stockBuiltIns } from '../templates/index.ts';
import { BACKUP_FORMAT, OUTSIDE_DATA } from './contents.ts';
import { sealSecrets } from './secrets.ts';
import { transfers } from './tables.ts';
import {
  beginTransfer,
  columnsOf,
  contentTables,
  continueTransfer,
  copiedTables,
  copyOf,
  ending,
  isTransfer,
  listOf,
} from './transfers.ts';

/** It cannot be emptied, so the backup's rows are added to it, under new ids. */
const AUDIT = 'audit_events';

const IS_EMPTY: SQL = sql`(select count(*) from users) <= 1
  and not exists (select 1 from projects)
  and not exists (select 1 from uploads)
  and not exists (select 1 from templates where not is_built_in)`;

const cell = z.union([z.string(), z.number(), z.null(), z.object({ secret: z.unknown() })]);

const someRows = z
  .object({ columns: z.array(z.string()).min(1), rows: z.array(z.array(cell)) })
  .refine(
    ({ columns, rows }) => rows.every((row) => row.length === columns.length),
    'must have a value for each column',
  );

const fromLaterRelease = (what: string): AppError =>
  new AppError(
    'VALIDATION_FAILED',
    `The backup has ${what}, which this release does not know. Deploy a later one, and restore again.`,
  );

export async function beginRestore(actor: Actor, format: number): Promise<{ id: string }> {
  const id = await beginTransfer(actor, 'restore', async () => {
    if (format > BACKUP_FORMAT) throw fromLaterRelease(`format ${format}`);
    await requireEmpty(actor);
    return [];
  });
  return { id };
}

async function requireEmpty({ db }: Actor): Promise<void> {
  if ((await db.values<[number]>(sql`select ${IS_EMPTY}`))[0]?.[0]) return;
  throw new AppError(
    'CONFLICT',
    'A backup can be restored only into an empty instance: one with no account but yours, and no project, file or template.',
  );
}

/** Rows wait in copies of their tables, and nothing refers to the rest yet. So until the end, the instance is as it was. */
export async function writePart(actor: Actor, id: string, name: string, bytes: Uint8Array): Promise<void> {
  await continueTransfer(actor, 'restore', id);
  await requireEmpty(actor);
  const [, folder, key = '', position] = /^(\w+)\/([\w-]+)\/(\d{1,15})(?:\.json)?$/.exec(name) ?? [];
  if (folder === 'tables') return writeRows(actor, key, Number(position), bytes);
  const data = OUTSIDE_DATA.find((each) => each.folder === folder);
  if (!data) throw fromLaterRelease(`the part ${name}`);
  const table = getTableName(data.table);
  const isThere = (await copiedTables(actor, 'restore')).includes(table);
  const [row] = isThere
    ? await actor.db.all<RawRow>(sql`select * from ${copyOf('restore', table)} where id = ${key}`)
    : [];
  if (!row) throw invalidField('name', 'must come after the rows that it belongs to');
  await data.write(actor, row, bytes, Number(position));
}

async function writeRows(actor: Actor, table: string, first: number, bytes: Uint8Array): Promise<void> {
  const { columns, rows } = sealSecrets(actor.config, table, parseInput(someRows, parseJsonBytes(bytes)));
  if (!(await contentTables(actor)).includes(table)) throw fromLaterRelease(`the table ${table}`);
  const known = await columnsOf(actor, sql`${sql.identifier(table)}`);
  const unknown = columns.find((column) => !known.includes(column));
  if (unknown) throw fromLaterRelease(`the column ${table}.${unknown}`);

  // Both names have been checked. Drizzle cannot put parameters into a batch of its raw statements.
  const [d1, copy, list] = [
    actor.db.$client,
    `"restore_copy_${table}"`,
    columns.map((column) => `"${column}"`).join(),
  ];
  const insert = d1.prepare(
    `insert or replace into ${copy} (rowid, ${list}) values (?${', ?'.repeat(columns.length)})`,
  );
  await d1.batch([
    d1.prepare(`create table if not exists ${copy} as select ${list} from "${table}" where 0`),
    ...rows.map((row, index) => insert.bind(first + index, ...row)),
  ]);
}

/** One transaction puts the backup in the place of all that is there, the caller's own account included. */
export async function finishRestore(actor: Actor, id: string): Promise<void> {
  const { db } = actor;
  await optimistically(actor, async () => {
    await continueTransfer(actor, 'restore', id);
    await requireEmpty(actor);
    const [all, staged] = [await contentTables(actor), await copiedTables(actor, 'restore')];
    if (!staged.includes('users'))
      throw new AppError('CONFLICT', 'No accounts have been sent, so this would lock everyone out.');
    const inserts: Statement[] = [];
    for (const table of staged) {
      const copy = copyOf('restore', table);
      const list = listOf(
        (await columnsOf(actor, copy)).filter((column) => table !== AUDIT || column !== 'id'),
      );
      inserts.push(
        db.run(
          sql`insert into ${sql.identifier(table)} (${list}) select ${list} from ${copy} order by rowid`,
        ),
      );
    }
    await transact(db, [
      assertAny(db, transfers, isTransfer('restore', id)),
      assertThat(db, IS_EMPTY),
      ...endEverySession(db),
      db.run(sql`pragma defer_foreign_keys = on`),
      ...all
        .filter((table) => table !== AUDIT)
        .map((table) => db.run(sql`delete from ${sql.identifier(table)}`)),
      ...inserts,
      auditRecord(actor, { type: 'instance.restored' }),
      ...(await ending(actor, 'restore')),
    ]).catch((error) => {
      const [, constraint] =
        /((?:FOREIGN KEY|UNIQUE|NOT NULL) constraint failed[^:]*)/.exec(
          `${error?.message} ${error?.cause}`,
        ) ?? [];
      throw constraint
        ? new AppError('VALIDATION_FAILED', `The backup is not whole (${constraint}). Nothing was restored.`)
        : error;
    });
  });
  await Promise.all([spreadPendingRevocations(actor), stockBuiltIns(actor)]);
}
