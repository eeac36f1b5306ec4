import { LRUCache } from 'lru-cache';
import { remembered } from '../../../engine/model/lists.ts';
import type { Scope } from '../../../platform/scope.ts';
import { SECOND } from '../../../platform/time.ts';
import { ACCESS_TOKEN_SECONDS } from './tokens.ts';

const CLOCK_SKEW_SECONDS = 60;

/** A page sends its queries in bursts, and KV's own copy may be a minute old anyway. */
const TRUSTED_FOR = SECOND;
const MAX_ANSWERS = 1000;

interface Answer {
  status: 'listed' | 'clear';
  at: number;
}

const answersByStore = new WeakMap<KVNamespace, LRUCache<string, Answer>>();

const answersOf = (store: KVNamespace): LRUCache<string, Answer> =>
  remembered(answersByStore, store, () => new LRUCache({ max: MAX_ANSWERS }));

const keyOf = (sessionId: string): string => `session:${sessionId}`;

/** False when KV refused, which must not fail the request: D1 already says that the session has ended. */
export async function blacklistSession({ env, logger }: Scope, sessionId: string): Promise<boolean> {
  answersOf(env.BLACKLIST).set(sessionId, { status: 'listed', at: Date.now() });
  try {
    await env.BLACKLIST.put(keyOf(sessionId), '1', {
      expirationTtl: ACCESS_TOKEN_SECONDS + CLOCK_SKEW_SECONDS,
    });
    return true;
  } catch (error) {
    logger.error('The blacklist could not be written', error, { sessionId });
    return false;
  }
}

export async function blacklistStatus(
  { env, logger }: Scope,
  sessionId: string,
): Promise<'listed' | 'clear' | 'unknown'> {
  const answers = answersOf(env.BLACKLIST);
  const known = answers.get(sessionId);
  const at = Date.now();
  if (known && at - known.at < TRUSTED_FOR) return known.status;
  try {
    const status = (await env.BLACKLIST.get(keyOf(sessionId))) === null ? 'clear' : 'listed';
    // The session may have ended while KV was being asked.
    if (answers.get(sessionId)?.status === 'listed') return 'listed';
    answers.set(sessionId, { status, at });
    return status;
  } catch (error) {
    logger.error('The blacklist could not be read', error);
    return 'unknown';
  }
}
