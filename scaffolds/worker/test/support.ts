import { applyD1Migrations, type D1Migration } from 'cloudflare:test';
import { env as bindings } from 'cloudflare:workers';
import { sql } from 'drizzle-orm';
import type { BatchItem } from 'drizzle-orm/batch';
import type { Env } from '../src/context.js';
import { tablesByType } from '../src/db/tables.js';
import app from '../src/index.js';
import type { Table } from '../src/lib/rows.js';
import { Store } from '../src/lib/store.js';

export const env = bindings as Env & { MIGRATIONS: D1Migration[] };

export const store = new Store(env.DB);

export interface Reply {
  data?: Record<string, unknown> | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

/** Leaves the database with only what these statements insert, in any order. */
export async function reset(...inserts: BatchItem<'sqlite'>[]): Promise<void> {
  await applyD1Migrations(env.DB, env.MIGRATIONS);
  const deletions = Object.values<Table>(tablesByType).map((table) => store.db.delete(table));
  await store.db.batch([store.db.run(sql`pragma defer_foreign_keys = on`), ...deletions, ...inserts]);
}

export async function call(query: string, variables: object = {}, token?: string): Promise<Reply> {
  const headers = { 'content-type': 'application/json', authorization: token ? `Bearer ${token}` : '' };
  const response = await app.request(
    '/graphql',
    { method: 'POST', headers, body: JSON.stringify({ query, variables }) },
    env,
  );
  return response.json();
}

export const codeOf = ({ errors }: Reply): string | undefined => errors?.[0]?.extensions?.code;
