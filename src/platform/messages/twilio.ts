import type { Config } from '../config/config.ts';
import { callService } from '../outbound/service.ts';
import { type Message, Undelivered } from './message.ts';

/** An invalid number, a country that is switched off, a reply of STOP, no route, and a landline. */
const RECIPIENT_ERRORS = [21211, 21408, 21610, 21612, 21614];

/** Twilio has no idempotency key, so only a plain "not now" is tried again. */
export async function sendByTwilio(
  { url, accountSid, authToken, from }: NonNullable<Config['twilio']>,
  { to, text }: Message,
): Promise<void> {
  const response = await callService(`${url}/2010-04-01/Accounts/${accountSid}/Messages.json`, {
    method: 'POST',
    headers: { Authorization: `Basic ${btoa(`${accountSid}:${authToken}`)}` },
    body: new URLSearchParams({ To: to, From: from, Body: text }),
  }).catch((error) => {
    throw new Undelivered(`Twilio could not be reached: ${error}`, 'never');
  });
  const reply = await response.json<{ code?: number } | null>().catch(() => null);
  if (response.ok) return;
  const cause = `Twilio answered ${response.status} ${reply?.code ?? ''}`;
  if (RECIPIENT_ERRORS.includes(reply?.code ?? 0)) throw new Undelivered(cause, 'bad-recipient');
  throw new Undelivered(
    cause,
    response.status === 429 || response.status === 503 ? 'again' : 'never',
    response,
  );
}
