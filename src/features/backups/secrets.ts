import { getTableName } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { Config } from '../../platform/config/config.ts';
import { canUnseal, seal, unseal } from '../../platform/sealing.ts';
import { SEALED_COLUMNS } from './contents.ts';

/** Some of a table's rows, as a backup has them. */
export interface Rows {
  columns: string[];
  rows: Cell[][];
}

type Cell = string | number | null | { secret: unknown };

function convert(table: string, { columns, rows }: Rows, change: (cell: Cell, place: string) => Cell): Rows {
  const sealed = SEALED_COLUMNS.find(({ column }) => getTableName(column.table) === table);
  if (!sealed) return { columns, rows };
  const [at, idAt] = [sealed.column, sealed.idColumn].map(({ name }) =>
    columns.indexOf(toSnakeCase(name)),
  ) as [number, number];
  return {
    columns,
    rows: rows.map((row) =>
      row.map((cell, index) => (index === at ? change(cell, sealed.placeOf(String(row[idAt]))) : cell)),
    ),
  };
}

/** One whose key has been lost stays as it is. */
export function openSecrets(config: Config, table: string, rows: Rows): Rows {
  return convert(table, rows, (cell, place) =>
    typeof cell === 'string' && canUnseal(config, cell) ? { secret: unseal(config, place, cell) } : cell,
  );
}

export function sealSecrets(config: Config, table: string, rows: Rows): Rows {
  return convert(table, rows, (cell, place) =>
    typeof cell === 'object' && cell ? seal(config, place, cell.secret) : cell,
  );
}
