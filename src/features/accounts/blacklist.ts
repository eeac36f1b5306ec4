import type { Scope } from '../../platform/scope.ts';
import { ACCESS_TOKEN_SECONDS } from './tokens.ts';

const CLOCK_SKEW_SECONDS = 60;

const keyOf = (sessionId: string): string => `session:${sessionId}`;

/** D1 already says that the session has ended, so a write that KV refuses is logged and no more. */
export async function blacklistSession({ env, logger }: Scope, sessionId: string): Promise<void> {
  try {
    await env.BLACKLIST.put(keyOf(sessionId), '1', {
      expirationTtl: ACCESS_TOKEN_SECONDS + CLOCK_SKEW_SECONDS,
    });
  } catch (error) {
    logger.error('The blacklist could not be written', error, { sessionId });
  }
}

export async function blacklistStatus(
  { env, logger }: Scope,
  sessionId: string,
): Promise<'listed' | 'clear' | 'unknown'> {
  try {
    return (await env.BLACKLIST.get(keyOf(sessionId))) === null ? 'clear' : 'listed';
  } catch (error) {
    logger.error('The blacklist could not be read', error);
    return 'unknown';
  }
}
