import { setTimeout as sleep } from 'node:timers/promises';
import { CannotRun } from '../exit.ts';
import { isRefusal, send } from '../remote/http.ts';
import { chooseServer, withToken } from '../remote/session.ts';

export type AdminCall = (path: string, sending?: Parameters<typeof send>[2]) => Promise<Response>;

/** A large instance takes more requests than a minute allows, so a call waits its turn. */
export async function connectAsAdmin(): Promise<{ origin: string; call: AdminCall }> {
  const origin = await chooseServer();
  const call: AdminCall = async (path, sending) => {
    for (;;) {
      try {
        return await withToken(origin, (token) =>
          send(origin, `/api/v1/admin${path}`, { ...sending, token }),
        );
      } catch (error) {
        if (isRefusal(error, 'FORBIDDEN') && error.facts.reason === 'CONFIRMATION_REQUIRED')
          throw new CannotRun('This needs a sign-in from the last 15 minutes. Run "schemaloom login" again.');
        if (!isRefusal(error, 'RATE_LIMITED')) throw error;
        await sleep(1000 * Number(error.facts.retryAfter));
      }
    }
  };
  return { origin, call };
}
