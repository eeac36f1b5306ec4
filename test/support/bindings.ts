import { env } from 'cloudflare:workers';

// Cloudflare enforces these, and local workerd does not.
const MAX_ROW_BYTES = 2_000_000;
const MAX_PARAMETERS = 100;

/** The real D1, held to its production limits. It records each round trip, and runs `beforeBatch` ahead of a batch. */
export function watchDatabase({ beforeBatch } = {}) {
  const trips = [];
  const wrap = (statement, sql, values = []) => ({
    statement,
    query: { sql, values },
    bind(...bound) {
      const bytes = bound.reduce((sum, value) => sum + new TextEncoder().encode(String(value)).length, 0);
      if (bytes > MAX_ROW_BYTES) throw new Error('D1_ERROR: string or blob too big');
      if (bound.length > MAX_PARAMETERS) throw new Error('D1_ERROR: too many SQL variables');
      return wrap(statement.bind(...bound), sql, bound);
    },
    ...Object.fromEntries(
      ['all', 'raw', 'run', 'first'].map((method) => [
        method,
        (...args) => {
          trips.push([{ sql, values }]);
          return statement[method](...args);
        },
      ]),
    ),
  });
  const DB = {
    prepare: (sql) => wrap(env.DB.prepare(sql), sql),
    async batch(statements) {
      trips.push(statements.map(({ query }) => query));
      await beforeBatch?.();
      return env.DB.batch(statements.map(({ statement }) => statement));
    },
  };
  return { bindings: { DB }, trips };
}

/** Options for a request that has done its checks when `interference` happens, and has not yet written. */
export function overtakenBy(interference) {
  let pending = interference;
  const beforeBatch = async () => {
    const run = pending;
    pending = undefined;
    await run?.();
  };
  return { bindings: watchDatabase({ beforeBatch }).bindings };
}

/** A binding whose every method throws. */
export function broken(message = 'the binding is down') {
  const fail = () => {
    throw new Error(message);
  };
  return new Proxy({}, { get: () => fail });
}

export async function countRows(table, column, value) {
  return env.DB.prepare(`select count(*) as n from ${table} where ${column} = ?`).bind(value).first('n');
}
