import { env } from 'cloudflare:workers';
import { AsyncLocalStorage } from 'node:async_hooks';
import { Buffer } from 'node:buffer';

// Cloudflare enforces these, and local workerd does not.
const MAX_ROW_BYTES = 2_000_000;
const MAX_PARAMETERS = 100;
const MAX_STATEMENT_BYTES = 100_000;
const MAX_QUERIES = 1000;
const MIN_WRITE_INTERVAL_MS = 1000;
const MIN_TTL_SECONDS = 60;

const invocations = new AsyncLocalStorage();

/**
 * Runs one invocation of the Worker on bindings that refuse what Cloudflare's would. `overrides` replace the real ones.
 * The Worker logs many failures and goes on, so a breach that only a bug can cause is also thrown from here.
 */
export function underProductionLimits(overrides, invoke) {
  const invocation = { queries: 0, breach: undefined };
  const bindings = overrides ? limited({ ...env, ...overrides }) : usualBindings;
  return invocations
    .run(invocation, async () => invoke(bindings))
    .finally(() => {
      if (invocation.breach) throw invocation.breach;
    });
}

function breach(message) {
  const error = new Error(message);
  const invocation = invocations.getStore();
  if (invocation) invocation.breach ??= error;
  throw error;
}

const bytesOf = (value) => value?.byteLength ?? (typeof value === 'string' ? Buffer.byteLength(value) : 0);

/** One round trip. All of a statement's values count as one row, which is stricter than D1 on an insert of several. */
function admit(statements) {
  const invocation = invocations.getStore();
  if (invocation && ++invocation.queries > MAX_QUERIES)
    breach('Too many API requests by single worker invocation.');
  for (const { sql, values } of statements) {
    const where = `in ${sql.slice(0, 200)}`;
    if (bytesOf(sql) > MAX_STATEMENT_BYTES) breach(`D1_ERROR: statement too long, ${where}`);
    if (values.length > MAX_PARAMETERS) breach(`D1_ERROR: too many SQL variables, ${where}`);
    if (values.reduce((sum, value) => sum + bytesOf(value), 0) > MAX_ROW_BYTES)
      breach(`D1_ERROR: string or blob too big, ${where}`);
  }
}

function limitStatement(real, sql, values = []) {
  const statement = {
    real,
    sql,
    values,
    bind: (...bound) => limitStatement(real.bind(...bound), sql, bound),
  };
  for (const method of ['all', 'raw', 'run', 'first']) {
    statement[method] = async (...args) => {
      admit([statement]);
      return real[method](...args);
    };
  }
  return statement;
}

function limitQueries(source) {
  return {
    prepare: (sql) => limitStatement(source.prepare(sql), sql),
    async batch(statements) {
      admit(statements);
      return source.batch(statements.map(({ real }) => real));
    },
  };
}

function limitDatabase(database) {
  return {
    ...limitQueries(database),
    withSession(constraint) {
      const session = database.withSession(constraint);
      return { ...limitQueries(session), getBookmark: () => session.getBookmark() };
    },
  };
}

/** By binding name and key, so that a test's own object for a namespace shares that namespace's rate. */
const lastWrites = new Map();

function limitStore(store, name) {
  // No breach: two isolates can always write at once, so the Worker has to bear this refusal.
  async function write(key, perform) {
    const slot = `${name} ${key}`;
    // Tests move the clock both ways.
    if (Math.abs(Date.now() - lastWrites.get(slot)) < MIN_WRITE_INTERVAL_MS)
      throw new Error('KV PUT failed: 429 Too Many Requests');
    lastWrites.set(slot, Date.now());
    try {
      await perform();
    } catch (error) {
      lastWrites.delete(slot);
      throw error;
    }
  }
  return {
    get: (...args) => store.get(...args),
    list: (...args) => store.list(...args),
    delete: (key) => write(key, () => store.delete(key)),
    async put(key, value, options) {
      const ttl = options?.expirationTtl ?? options?.expiration - Math.floor(Date.now() / 1000);
      if (ttl < MIN_TTL_SECONDS) breach(`KV PUT failed: 400 Expiration TTL must be at least 60, for ${key}`);
      await write(key, () => store.put(key, value, options));
    },
  };
}

const LIMITERS = { DB: limitDatabase, BLACKLIST: limitStore, RATE_LIMITS: limitStore };

/** The Worker caches by a binding's identity, so each keeps one wrapper. */
const wrappers = new WeakMap();

function limited(bindings) {
  const all = { ...bindings };
  for (const [name, limit] of Object.entries(LIMITERS)) {
    const binding = bindings[name];
    if (!(binding instanceof Object)) continue;
    if (!wrappers.has(binding)) wrappers.set(binding, limit(binding, name));
    all[name] = wrappers.get(binding);
  }
  return all;
}

const usualBindings = limited(env);
