import { env } from 'cloudflare:workers';

/** The real D1. It records each round trip, and runs `beforeBatch` ahead of a batch. */
export function watchDatabase({ beforeBatch } = {}) {
  const trips = [];
  const wrap = (statement, sql, values = []) => ({
    statement,
    query: { sql, values },
    bind: (...bound) => wrap(statement.bind(...bound), sql, bound),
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
  const watch = (source) => ({
    prepare: (sql) => wrap(source.prepare(sql), sql),
    async batch(statements) {
      trips.push(statements.map(({ query }) => query));
      await beforeBatch?.();
      return source.batch(statements.map(({ statement }) => statement));
    },
    withSession: (constraint) => watch(source.withSession(constraint)),
    getBookmark: () => source.getBookmark(),
  });
  return { bindings: { DB: watch(env.DB) }, trips };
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
