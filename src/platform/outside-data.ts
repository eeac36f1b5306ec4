import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Scope } from './scope.ts';

/** A row as SQLite has it, by its columns' names there. */
export type RawRow = { id: string } & Record<string, string | number | null>;

export interface Piece {
  /** Undefined if there is nothing. */
  bytes: Uint8Array | undefined;
  /** Whether there should have been something. */
  isOwed?: boolean;
  /** The position of the next piece, if there is one. */
  next?: number;
}

/** What a feature keeps outside D1 for some of a table's rows, so that a backup can take it along. The first position is 0. */
export interface OutsideData {
  /** Its folder in a backup. */
  folder: string;
  table: SQLiteTable;
  /** SQL that picks the rows. */
  where: string;
  read(scope: Scope, row: RawRow, position: number): Promise<Piece>;
  write(scope: Scope, row: RawRow, bytes: Uint8Array, position: number): Promise<void>;
}
