import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { type DataFolder, LOCAL_RESOURCES } from './data-folder.ts';
import type { Recipe } from './recipe.ts';

// The table that `wrangler d1 migrations apply` keeps on Cloudflare.
const CREATE_LEDGER = `create table if not exists d1_migrations (
  id integer primary key autoincrement, name text unique, applied_at timestamp default current_timestamp not null)`;

/** Applies each pending migration in one transaction, before the server takes any request. */
export async function migrate({ migrations }: Recipe, { statePath }: DataFolder): Promise<void> {
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      cf: false,
      resourcePersistencePath: statePath,
      modules: true,
      script: 'export default {}',
      d1Databases: LOCAL_RESOURCES.d1Databases,
    }),
  );
  try {
    const db = await runtime.getD1Database('DB');
    await db.prepare(CREATE_LEDGER).run();
    const applied = (await db.prepare('select name from d1_migrations').raw<string[]>()).flat();
    const known = migrations.map(({ name }) => name);

    const unknown = applied.find((name) => !known.includes(name));
    if (unknown)
      throw new Error(`The data was written by a newer Schemaloom: it has the migration ${unknown}.`);

    for (const { name, statements } of migrations.filter(({ name }) => !applied.includes(name))) {
      await db.batch([
        ...statements.map((statement) => db.prepare(statement)),
        db.prepare('insert into d1_migrations (name) values (?)').bind(name),
      ]);
    }
  } finally {
    await runtime.dispose();
  }
}
