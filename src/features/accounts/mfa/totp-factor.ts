import { and, eq, lt } from 'drizzle-orm';
import type { Config } from '../../../platform/config/config.ts';
import { assertAny, type Statement } from '../../../platform/database/transaction.ts';
import type { SealedColumn } from '../../../platform/resealing.ts';
import type { Scope } from '../../../platform/scope.ts';
import { seal, unseal } from '../../../platform/sealing.ts';
import { type Factor, factors } from '../tables.ts';
import { stepOf } from './totp.ts';

const placeOf = (userId: string): string => `totp ${userId}`;

export function sealTotpKey(config: Config, userId: string, key: string): string {
  return seal(config, placeOf(userId), key);
}

/** For a right code from a step later than the last one used, gives the statements that use its step up. */
export function checkTotp(
  { db, config }: Scope,
  { userId, sealedSecret, lastStep }: Factor,
  code: string,
): Statement[] | undefined {
  const step = sealedSecret ? stepOf(unseal(config, placeOf(userId), sealedSecret), code) : undefined;
  if (step === undefined || step <= (lastStep ?? 0)) return undefined;
  const unused = and(eq(factors.userId, userId), eq(factors.method, 'totp'), lt(factors.lastStep, step));
  return [assertAny(db, factors, unused), db.update(factors).set({ lastStep: step }).where(unused)];
}

export const sealedTotpKeys: SealedColumn = {
  column: factors.sealedSecret,
  idColumn: factors.userId,
  placeOf,
};
