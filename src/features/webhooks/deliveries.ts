import { and, eq, lte, ne } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { childPages } from '../../platform/database/child-pages.ts';
import { optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import type { Follower } from '../../platform/events/following.ts';
import { promptJobs, requestJob } from '../../platform/jobs/jobs.ts';
import type { JobKey } from '../../platform/jobs/tables.ts';
import { reseal } from '../../platform/resealing.ts';
import type { Scope } from '../../platform/scope.ts';
import { sha256 } from '../../platform/secrets.ts';
import { ago, DAY } from '../../platform/time.ts';
import { notFound } from '../projects/index.ts';
import { sealedEndpoints } from './endpoint.ts';
import { commonData, type Notice, noticesOf } from './notices.ts';
import { slackMessage } from './slack.ts';
import { type Delivery, deliveries, type Webhook } from './tables.ts';
import { authorizeWebhook, projectWebhooks } from './webhooks.ts';

const KEPT_FOR = 14 * DAY;

export const listDeliveries = childPages({
  table: deliveries,
  parent: deliveries.webhookId,
  order: deliveries.position,
  orderOf: ({ position }) => position,
});

/** `source` is what it is about. Its id follows from that, so that making it twice gives one delivery. */
function newDelivery({ id: webhookId, format }: Webhook, notice: Notice, source: string): Delivery {
  const id = `msg_${sha256(`${webhookId} ${source} ${notice.type}`).slice(0, 27)}`;
  const createdAt = new Date();
  return {
    id,
    webhookId,
    position: `${Number.MAX_SAFE_INTEGER - notice.timestamp.getTime()} ${id}`,
    type: notice.type,
    body: JSON.stringify(format === 'SLACK' ? slackMessage(notice) : notice),
    status: 'PENDING',
    failures: 0,
    attempts: [],
    nextAttemptAt: createdAt,
    createdAt,
  };
}

const jobOf = ({ id }: Delivery): JobKey => ({ kind: 'deliver', subject: id });

export const makeDeliveries: Follower = async (scope, event) => {
  const all = await projectWebhooks.list(scope, event.projectId);
  const listening = all.filter(({ enabled, afterSequence }) => enabled && afterSequence < event.sequence);
  const notices = listening.length > 0 ? await noticesOf(scope, event) : [];
  const made = listening.flatMap((webhook) => {
    const wanted = notices.filter(({ type }) => webhook.events?.includes(type) ?? true);
    // People read Slack, and the message about a breaking change says all that the other would.
    return wanted
      .slice(webhook.format === 'SLACK' ? -1 : 0)
      .map((notice) => newDelivery(webhook, notice, event.id));
  });
  return {
    statements: made.map((row) => scope.db.insert(deliveries).values(row).onConflictDoNothing()),
    jobs: made.map(jobOf),
  };
};

async function sendNow(
  actor: Actor,
  { enabled }: Webhook,
  delivery: Delivery,
  statements: Statement[],
): Promise<Delivery> {
  if (!enabled) throw new AppError('CONFLICT', 'The webhook is turned off. Turn it on first.');
  await transact(actor.db, [...statements, requestJob(actor, jobOf(delivery))]);
  actor.defer(promptJobs(actor, [jobOf(delivery)]));
  return delivery;
}

export function sendTest(actor: Actor, webhookId: string): Promise<Delivery> {
  return optimistically(actor, async () => {
    const { webhook, guards } = await authorizeWebhook(actor, webhookId);
    const data = await commonData(actor, webhook.projectId, actor.caller.userId);
    const delivery = newDelivery(
      webhook,
      { type: 'webhook.test', timestamp: new Date(), data },
      crypto.randomUUID(),
    );
    return sendNow(actor, webhook, delivery, [...guards, actor.db.insert(deliveries).values(delivery)]);
  });
}

/** With the same id and body, and a day of retries ahead of it again. */
export function redeliver(actor: Actor, id: string): Promise<Delivery> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const delivery = await db.select().from(deliveries).where(eq(deliveries.id, id)).get();
    if (!delivery) throw notFound('delivery');
    const { webhook, guards } = await authorizeWebhook(actor, delivery.webhookId, 'delivery');
    const change = { status: 'PENDING', failures: 0, nextAttemptAt: new Date() } as const;
    return sendNow(actor, webhook, { ...delivery, ...change }, [
      ...guards,
      db.update(deliveries).set(change).where(eq(deliveries.id, id)),
    ]);
  });
}

export async function sweepWebhooks(scope: Scope): Promise<void> {
  await scope.db
    .delete(deliveries)
    .where(and(lte(deliveries.createdAt, ago(KEPT_FOR)), ne(deliveries.status, 'PENDING')));
  await reseal(scope, sealedEndpoints);
}
