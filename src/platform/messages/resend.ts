import type { Config } from '../config/config.ts';
import { callService } from '../outbound/service.ts';
import { type Message, Undelivered } from './message.ts';

type Resend = NonNullable<NonNullable<Config['mail']>['resend']>;

/** `id` makes a repeat harmless, so every failure that may pass is worth another try. */
export async function sendByResend(
  { url, apiKey }: Resend,
  from: string,
  id: string,
  { to, subject, text }: Message,
): Promise<void> {
  const response = await callService(`${url}/emails`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${apiKey}`, 'Content-Type': 'application/json', 'Idempotency-Key': id },
    body: JSON.stringify({ from: `Schemaloom <${from}>`, to: [to], subject, text }),
  }).catch((error) => {
    throw new Undelivered(`Resend could not be reached: ${error}`, 'again');
  });
  const reply = await response.json<{ name?: string } | null>().catch(() => null);
  if (response.ok) return;
  const mayPass =
    response.status === 429 || response.status >= 500 || reply?.name === 'concurrent_idempotent_requests';
  throw new Undelivered(
    `Resend answered ${response.status} ${reply?.name ?? ''}`,
    mayPass ? 'again' : 'never',
    response,
  );
}
