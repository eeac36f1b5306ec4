import { getTableName, sql } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import type { OutsideData, Piece, RawRow } from '../../platform/outside-data.ts';
import { auditRecord } from '../audit/index.ts';
import { BACKUP_FORMAT, OUTSIDE_DATA } from './contents.ts';
import { openSecrets, type Rows } from './secrets.ts';
import {
  beginTransfer,
  columnsOf,
  contentTables,
  continueTransfer,
  copiedTables,
  copyOf,
  listOf,
} from './transfers.ts';

const ROWS_PER_PART = 500;
const CHARACTERS_PER_PART = 1_000_000;

/** Which table, or which kind of outside data after those; the row in its copy; and the position in that row's data. */
export type Cursor = [source: number, row: number, position: number];

export interface Part extends Pick<Piece, 'bytes' | 'isOwed'> {
  /** Its path in the backup. */
  name: string;
  next: Cursor;
}

/** Copies every table in one transaction, so the backup is of one moment however long it takes to read, and nobody has to wait. */
export async function beginBackup(actor: Actor): Promise<{ id: string; format: number }> {
  const id = await beginTransfer(actor, 'backup', async () => [
    auditRecord(actor, { type: 'instance.backed_up' }),
    ...(await contentTables(actor)).map((table) =>
      actor.db.run(
        sql`create table ${copyOf('backup', table)} as select * from ${sql.identifier(table)} order by rowid`,
      ),
    ),
  ]);
  return { id, format: BACKUP_FORMAT };
}

/** Undefined after the last. */
export async function readPart(actor: Actor, id: string, cursor: Cursor): Promise<Part | undefined> {
  await continueTransfer(actor, 'backup', id);
  const sources = [...(await copiedTables(actor, 'backup')), ...OUTSIDE_DATA];
  for (let at = cursor; at[0] < sources.length; at = [at[0] + 1, 0, 0]) {
    const source = sources[at[0]] as string | OutsideData;
    const part = await (typeof source === 'string'
      ? readRows(actor, source, at)
      : readOutside(actor, source, at));
    // A backup that began meanwhile has other copies under the same names.
    if (part) return continueTransfer(actor, 'backup', id).then(() => part);
  }
  return continueTransfer(actor, 'backup', id).then(() => undefined);
}

async function readRows(actor: Actor, table: string, [source, first]: Cursor): Promise<Part | undefined> {
  const { db, config } = actor;
  const copy = copyOf('backup', table);
  const columns = await columnsOf(actor, copy);
  const size = sql.join(
    columns.map((name) => sql`coalesce(length(${sql.identifier(name)}), 0)`),
    sql` + `,
  );
  const sizes = await db.values<[number, number]>(
    sql`select rowid, ${size} from ${copy} where rowid >= ${first} order by rowid limit ${ROWS_PER_PART}`,
  );
  let [last, total] = [0, 0];
  for (const [rowid, characters] of sizes) {
    if (total >= CHARACTERS_PER_PART) break;
    [last, total] = [rowid, total + characters];
  }
  if (last === 0) return undefined;
  const rows = await db.values<Rows['rows'][number]>(
    sql`select ${listOf(columns)} from ${copy} where rowid between ${first} and ${last} order by rowid`,
  );
  const bytes = new TextEncoder().encode(JSON.stringify(openSecrets(config, table, { columns, rows })));
  return { name: `tables/${table}/${sizes[0]?.[0]}.json`, bytes, next: [source, last + 1, 0] };
}

async function readOutside(
  actor: Actor,
  data: OutsideData,
  [source, first, position]: Cursor,
): Promise<Part | undefined> {
  const copy = copyOf('backup', getTableName(data.table));
  const [row] = await actor.db.all<RawRow & { rowid: number }>(
    sql`select rowid, * from ${copy} where rowid >= ${first} and ${sql.raw(data.where)} order by rowid limit 1`,
  );
  if (!row) return undefined;
  const { bytes, isOwed, next } = await data.read(actor, row, position);
  const name = `${data.folder}/${row.id}/${position}`;
  return {
    name,
    bytes,
    isOwed,
    next: next === undefined ? [source, row.rowid + 1, 0] : [source, row.rowid, next],
  };
}
