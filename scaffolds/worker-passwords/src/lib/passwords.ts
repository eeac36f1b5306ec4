import { randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';
import { authPasswords } from '../db/tables.js';
import type { Batch } from './batch.js';
import { fail } from './errors.js';
import type { Id } from './rows.js';
import type { Store } from './store.js';

/** One of OWASP's settings for scrypt, and within what Workers allow. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

const MAX_LENGTH = 1024;

function derive(password: string, salt: string, cost: typeof COST): Buffer {
  return scryptSync(password.normalize('NFKC'), salt, 32, cost);
}

export function savePassword(store: Store, batch: Batch, userId: Id, password: string): void {
  if (!password || password.length > MAX_LENGTH)
    fail('VALIDATION_FAILED', `A password must have 1 to ${MAX_LENGTH} characters.`);
  const salt = randomBytes(16).toString('hex');
  const hash = ['scrypt', COST.N, COST.r, COST.p, salt, derive(password, salt, COST).toString('hex')].join(
    '$',
  );
  const row = { id: userId, hash } as typeof authPasswords.$inferInsert;
  batch.also(
    store.db
      .insert(authPasswords)
      .values(row)
      .onConflictDoUpdate({ target: authPasswords.id, set: { hash } }),
  );
}

/** It takes as long when there is no such user, so that the time does not tell who has an account. */
export async function isPasswordOf(store: Store, userId: Id | undefined, password: string): Promise<boolean> {
  const stored = await store.find(authPasswords, userId ?? '');
  const [, N, r, p, salt = '', expected = ''] = stored?.hash.split('$') ?? [];
  const actual = derive(
    password.slice(0, MAX_LENGTH + 1),
    salt,
    stored ? { N: Number(N), r: Number(r), p: Number(p) } : COST,
  );
  return stored !== null && timingSafeEqual(actual, Buffer.from(expected, 'hex'));
}

export async function requirePassword(
  store: Store,
  userId: Id,
  password: string | null | undefined,
): Promise<void> {
  if (!(await isPasswordOf(store, userId, password ?? '')))
    fail('VALIDATION_FAILED', 'The current password is wrong.');
}
