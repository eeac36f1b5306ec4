import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { type DataFolder, LOCAL_RESOURCES } from './data-folder.ts';
import type { Recipe } from './recipe.ts';

// The table that `wrangler d1 migrations apply` keeps on Cloudflare.
const CREATE_LEDGER = `create table if not exists d1_migrations (
  id integer primary key autoincrement, name text unique, applied_at timestamp default current_timestamp not null)`;

/** Runs a batch, and gives its last rows. Miniflare's proxy for D1 would take a round trip for each statement. */
const RUNNER = `export default {
  async fetch(request, { DB }) {
    const statements = (await request.json()).map(([text, ...values]) => DB.prepare(text).bind(...values));
    return DB.batch(statements).then(
      (all) => Response.json(all.at(-1).results),
      (error) => new Response(error.message, { status: 500 }),
    );
  },
}`;

/** Applies each pending migration in one transaction, before the server takes any request. */
export async function migrate({ migrations }: Recipe, { statePath }: DataFolder): Promise<void> {
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      cf: false,
      resourcePersistencePath: statePath,
      modules: true,
      script: RUNNER,
      d1Databases: LOCAL_RESOURCES.d1Databases,
    }),
  );
  try {
    const batch = async (...statements: string[][]): Promise<{ name: string }[]> => {
      const response = await runtime.dispatchFetch('http://migrate/', {
        method: 'POST',
        body: JSON.stringify(statements),
      });
      if (!response.ok) throw new Error(`The data could not be migrated: ${await response.text()}`);
      return response.json() as Promise<{ name: string }[]>;
    };
    const applied = (await batch([CREATE_LEDGER], ['select name from d1_migrations'])).map(
      ({ name }) => name,
    );
    const known = migrations.map(({ name }) => name);

    const unknown = applied.find((name) => !known.includes(name));
    if (unknown)
      throw new Error(`The data was written by a newer Schemaloom: it has the migration ${unknown}.`);

    for (const { name, statements } of migrations.filter(({ name }) => !applied.includes(name))) {
      await batch(...statements.map((statement) => [statement]), [
        'insert into d1_migrations (name) values (?)',
        name,
      ]);
    }
  } finally {
    await runtime.dispose();
  }
}
