import { env } from 'cloudflare:workers';
import { vi } from 'vitest';

/** Every statement that `work` sends to D1. It watches the runtime's own class, and so sees Durable Objects' too. */
export async function statementsOf(work) {
  const bind = vi.spyOn(Object.getPrototypeOf(env.DB.prepare('select 1')), 'bind');
  try {
    await work();
    return bind.mock.calls.map((values, index) => ({ sql: bind.mock.contexts[index].statement, values }));
  } finally {
    bind.mockRestore();
  }
}

async function rowsOf(sql, ...values) {
  const statement = env.DB.prepare(sql).bind(...values);
  return (await statement.all()).results;
}

/** Scans that do not grow with a table: of a JSON list, a constant, or a subquery with plan steps of its own. */
const OF_NO_TABLE = /^SCAN (\S+ VIRTUAL TABLE|(\d+ )?CONSTANT ROW|\(subquery-\d+\))/;

/** Each step of these statements' plans that reads a whole table or index, with its statement. */
export async function scansIn(statements) {
  // A partial index holds only the rows that wait for something, so reading all of it is its purpose.
  const partial = await rowsOf(
    "select name from sqlite_master where type = 'index' and sql like '% where %'",
  );
  const isScan = (step) =>
    /^SCAN |AUTOMATIC|ANY\(/.test(step) &&
    !OF_NO_TABLE.test(step) &&
    !partial.some(({ name }) => step.endsWith(`INDEX ${name}`));
  const scans = [];
  for (const [sql, values] of new Map(statements.map(({ sql, values }) => [sql, values]))) {
    const plan = await rowsOf(`explain query plan ${sql}`, ...values);
    scans.push(...plan.filter(({ detail }) => isScan(detail)).map(({ detail }) => ({ step: detail, sql })));
  }
  return scans;
}

/** For each foreign key, the look-up that SQLite makes when a parent row goes. A plan shows only a cascade's first level. */
export async function cascadeLookUps() {
  const lookUps = [];
  const tables = await rowsOf(
    "select name from sqlite_master where type = 'table' and sql like '%references%'",
  );
  for (const { name } of tables) {
    for (const { from } of await rowsOf(`pragma foreign_key_list(${name})`))
      lookUps.push({ sql: `select 1 from ${name} where ${from} = ?`, values: ['id'] });
  }
  return lookUps;
}
