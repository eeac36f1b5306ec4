import { sql } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../src/platform/database/client.ts';
import { secondsPass } from '../support/accounts.ts';
import { underProductionLimits } from '../support/production-limits.ts';

const invoking = (work, overrides) => underProductionLimits(overrides, work);

/** Takes anything at once, so that each refusal is the wrapper's. */
const statement = { bind: () => statement, all: async () => ({ results: [] }) };
const DB = { prepare: () => statement, batch: async () => [], withSession: () => DB };

describe.each([
  ['D1', (bindings) => bindings.DB],
  ['a D1 session', (bindings) => bindings.DB.withSession('first-primary')],
])('%s', (_, open) => {
  test.each([
    ['too big', 2_000_000, (db, size) => db.prepare('?').bind('é'.repeat(size / 2) + 'x'.repeat(size % 2))],
    ['too big', 2_000_000, (db, size) => db.prepare('?, ?').bind(new Uint8Array(size - 1), 'x')],
    ['too many SQL variables', 100, (db, size) => db.prepare('?').bind(...Array(size).fill(1))],
    ['statement too long', 100_000, (db, size) => db.prepare('select 1'.padEnd(size))],
  ])('says "%s" past %i, alone or in a batch', async (refusal, most, prepare) => {
    for (const run of [(db, size) => prepare(db, size).all(), (db, size) => db.batch([prepare(db, size)])]) {
      await invoking((bindings) => run(open(bindings), most), { DB });
      await expect(invoking((bindings) => run(open(bindings), most + 1), { DB })).rejects.toThrow(refusal);
    }
  });

  test('gives each invocation 1,000 queries, of which a batch is one', async () => {
    const querying = (count) =>
      invoking(
        async (bindings) => {
          const db = openDatabase(open(bindings));
          await bindings.DB.batch([bindings.DB.prepare('select 1'), bindings.DB.prepare('select 2')]);
          for (let made = 1; made < count; made++) await db.all(sql`select 1`);
        },
        { DB },
      );
    await Promise.all([querying(1000), querying(1000)]);
    await expect(querying(1001)).rejects.toThrow('Too many API requests');
  });

  test('answers from the real database', async () => {
    expect(await invoking((bindings) => open(bindings).prepare('select ? as n').bind(7).first('n'))).toBe(7);
  });
});

test('a breach fails the test even if the Worker swallows it', async () => {
  const swallowing = ({ DB }) =>
    DB.prepare('select ?')
      .bind('x'.repeat(2_000_001))
      .all()
      .catch(() => 'swallowed');
  await expect(invoking(swallowing)).rejects.toThrow('too big');
});

describe.each(['BLACKLIST', 'RATE_LIMITS'])('%s', (name) => {
  const put = (key, options) =>
    invoking((bindings) => bindings[name].put(key, '1', options), { [name]: { put: async () => {} } });

  test('takes one write a second for a key', async () => {
    const key = crypto.randomUUID();
    secondsPass(0);
    await put(key);
    await put(`another ${key}`);
    secondsPass(0.999);
    await expect(put(key)).rejects.toThrow('429');
    secondsPass(0.001);
    await put(key);
  });

  test('keeps nothing for under 60 seconds', async () => {
    await put(crypto.randomUUID(), { expirationTtl: 60 });
    await expect(put(crypto.randomUUID(), { expirationTtl: 59 })).rejects.toThrow('at least 60');
  });
});

test('a binding is the same object in every invocation', async () => {
  const [usual, other] = [await invoking((all) => all), await invoking((all) => all, { MAIL_FROM: '' })];
  for (const name of ['DB', 'BLACKLIST', 'RATE_LIMITS']) expect(other[name] === usual[name], name).toBe(true);
});
