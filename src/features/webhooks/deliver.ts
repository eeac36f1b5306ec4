import { and, eq } from 'drizzle-orm';
import { type Statement, transact } from '../../platform/database/transaction.ts';
import { type JobHandler, waitAfter } from '../../platform/jobs/jobs.ts';
import { guardedFetch, NoReply } from '../../platform/outbound/guarded-fetch.ts';
import type { Scope } from '../../platform/scope.ts';
import { signedHeaders } from '../../platform/signatures.ts';
import { fromNow, HOUR, SECOND } from '../../platform/time.ts';
import { endpointOf, secretsOf } from './endpoint.ts';
import { type Attempt, type Delivery, deliveries, type Webhook, webhooks } from './tables.ts';
import { loadWebhook } from './webhooks.ts';

const TIMEOUT = 15 * SECOND;
/** A receiver that has timed out is left alone for this long, so that its backlog does not pile up as open requests. */
const REST = 30 * SECOND;
const KEPT_RESPONSE_BYTES = 1000;
const KEPT_ATTEMPTS = 20;
const GONE = 410;

interface Outcome {
  attempt: Attempt;
  isTimeout?: boolean;
  /** What the receiver asked for. */
  retryAfter?: number;
}

export const deliver: JobHandler = async (scope, id) => {
  const { db } = scope;
  const delivery = await db.select().from(deliveries).where(eq(deliveries.id, id)).get();
  const webhook = delivery?.status === 'PENDING' && (await loadWebhook(scope, delivery.webhookId));
  if (!delivery || !webhook) return undefined;
  const update = (changes: Partial<Delivery>): Statement =>
    db.update(deliveries).set(changes).where(eq(deliveries.id, id));
  if (!webhook.enabled) return void (await transact(db, [update({ status: 'FAILED', nextAttemptAt: null })]));
  const rest = (webhook.restingUntil?.getTime() ?? 0) - Date.now();
  if (rest > SECOND) return rest;

  const { attempt, isTimeout, retryAfter = 0 } = await post(scope, webhook, delivery);
  const isDelivered = attempt.status !== null && attempt.status >= 200 && attempt.status < 300;
  const failures = delivery.failures + Number(!isDelivered);
  const usualWait = isDelivered || attempt.status === GONE ? undefined : waitAfter(failures);
  const wait = usualWait && Math.max(usualWait, Math.min(retryAfter, HOUR));
  const hookChange =
    attempt.status === GONE ? { enabled: false } : isTimeout && { restingUntil: fromNow(REST) };
  // An answer from an address that the webhook no longer has says nothing of it.
  const asRead = and(eq(webhooks.id, webhook.id), eq(webhooks.sealed, webhook.sealed));
  await transact(db, [
    update({
      status: isDelivered ? 'DELIVERED' : wait ? 'PENDING' : 'FAILED',
      failures,
      attempts: [...delivery.attempts, attempt].slice(-KEPT_ATTEMPTS),
      nextAttemptAt: wait ? fromNow(wait) : null,
    }),
    ...(hookChange ? [db.update(webhooks).set(hookChange).where(asRead)] : []),
  ]);
  return wait;
};

async function post({ config }: Scope, webhook: Webhook, { id, body }: Delivery): Promise<Outcome> {
  const endpoint = endpointOf(config, webhook);
  const at = Date.now();
  const ending = (status: number | null, response: string): Attempt => ({
    at,
    durationMs: Date.now() - at,
    status,
    response,
  });
  try {
    const headers = signedHeaders(secretsOf(endpoint), id, body);
    const reply = await guardedFetch(config, endpoint.url, {
      body,
      headers,
      maxBytes: KEPT_RESPONSE_BYTES,
      timeout: TIMEOUT,
    });
    return {
      attempt: ending(reply.status, reply.bytes.toString()),
      retryAfter: Number(reply.headers.get('Retry-After')) * SECOND || 0,
    };
  } catch (error) {
    if (!(error instanceof NoReply)) throw error;
    return { attempt: ending(null, `The URL ${error.message}.`), isTimeout: error.isTimeout };
  }
}
