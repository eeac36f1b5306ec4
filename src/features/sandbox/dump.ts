import type { Piece } from '../../platform/outside-data.ts';
import { SqlStore } from './sql-store.ts';

const PIECE_CHARACTERS = 1_000_000;

type Stored = { type: string; id: string; position: number; data: string; facets: string; links: string };

interface Dump {
  notes: { name: string; value: string }[];
  rows: Stored[];
}

const ROWS_AFTER = `
  select rowid, type, id, position, data, facets,
    (select json_group_array(json_array(field, target)) from links where links.type = rows.type and links.position = rows.position) as links
  from rows where rowid > ? order by rowid`;

/** Some of a store's rows, as JSON. Each piece has the notes, so that the last has the counters that cover every row. */
export function dumpStore(storage: DurableObjectStorage, after: number): Piece {
  const { sql } = storage;
  if (sql.exec("select 1 from sqlite_master where name = 'rows'").toArray().length === 0)
    return { bytes: undefined };
  const dump: Dump = {
    notes: sql.exec<Dump['notes'][number]>('select name, value from notes').toArray(),
    rows: [],
  };
  let [size, next] = [0, undefined as number | undefined];
  for (const { rowid, ...row } of sql.exec<Stored & { rowid: number }>(ROWS_AFTER, after)) {
    dump.rows.push(row);
    size += row.data.length + row.facets.length + row.links.length;
    if (size < PIECE_CHARACTERS) continue;
    next = rowid;
    break;
  }
  return { bytes: new TextEncoder().encode(JSON.stringify(dump)), next };
}

export function restoreStore(storage: DurableObjectStorage, bytes: Uint8Array): void {
  const { notes, rows }: Dump = JSON.parse(new TextDecoder().decode(bytes));
  const store = new SqlStore(storage);
  storage.transactionSync(() => {
    for (const { name, value } of notes) store.writeNote(name, JSON.parse(value));
    for (const { data, facets, links, ...row } of rows)
      store.put({ ...row, data: JSON.parse(data) }, { facets: JSON.parse(facets), links: JSON.parse(links) });
  });
}
