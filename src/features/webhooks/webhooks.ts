import { and, eq } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { fewChildren } from '../../platform/database/children.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { assertAny, optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { invalidField } from '../../platform/errors.ts';
import { LAST_SEQUENCE, startFollowing } from '../../platform/events/following.ts';
import { urlProblem } from '../../platform/outbound/guard.ts';
import { newSigningSecret } from '../../platform/signatures.ts';
import { DAY } from '../../platform/time.ts';
import { oneOf, parseInput } from '../../platform/validation.ts';
import { integrationRecord } from '../audit/index.ts';
import { authorize, notFound } from '../projects/index.ts';
import { endpointOf, sealEndpoint } from './endpoint.ts';
import { EVENT_TYPES } from './notices.ts';
import { type Webhook, type WebhookFormat, webhooks } from './tables.ts';

interface Choices {
  events?: string[] | null;
  format?: WebhookFormat | null;
}

export interface CreateWebhookInput extends Choices {
  projectId: string;
  url: string;
}

export interface UpdateWebhookInput extends Choices {
  webhookId: string;
  url?: string | null;
  enabled?: boolean | null;
}

export interface WithSecret {
  id: string;
  secret: string;
}

const OVERLAP = DAY;

const chosen = z.object({
  events: z
    .array(oneOf(EVENT_TYPES))
    .min(1, 'must not be empty; leave it out for all')
    .transform((types) => EVENT_TYPES.filter((type) => types.includes(type)))
    .nullish(),
});

export const projectWebhooks = fewChildren(
  webhooks,
  webhooks.projectId,
  'webhooksPerProject',
  'A project can have at most % webhooks',
);

export const loadWebhook = batched(async (db, ids: string[]) =>
  indexBy(await db.select().from(webhooks).where(isAmong(webhooks.id, ids)), ({ id }) => id),
);

export async function authorizeWebhook(
  actor: Actor,
  id: string,
  askedFor: 'webhook' | 'delivery' = 'webhook',
): Promise<{ webhook: Webhook; guards: Statement[] }> {
  const webhook = await loadWebhook(actor, id);
  if (!webhook) throw notFound(askedFor);
  const { stillAllowed } = await authorize(actor, webhook.projectId, 'manage integrations', askedFor);
  const asRead = assertAny(actor.db, webhooks, and(eq(webhooks.id, id), eq(webhooks.sealed, webhook.sealed)));
  return { webhook, guards: [stillAllowed(), asRead] };
}

export async function listWebhooks(actor: Actor, projectId: string): Promise<Webhook[]> {
  await authorize(actor, projectId, 'manage integrations');
  return projectWebhooks.list(actor, projectId);
}

function checkedUrl({ config }: Actor, url: string): string {
  const problem = urlProblem(url, config.local);
  if (problem) throw invalidField('url', problem);
  return new URL(url).href;
}

export function createWebhook(actor: Actor, input: CreateWebhookInput): Promise<WithSecret> {
  const { db, config } = actor;
  const { projectId } = input;
  return optimistically(actor, async () => {
    const { stillAllowed } = await authorize(actor, projectId, 'manage integrations');
    const { events } = parseInput(chosen, input);
    const [id, secret] = [crypto.randomUUID(), newSigningSecret()];
    const sealed = sealEndpoint(config, id, { url: checkedUrl(actor, input.url), secret });
    const format = input.format ?? 'STANDARD';
    await transact(db, [
      stillAllowed(),
      ...(await projectWebhooks.claimRoom(actor, projectId)),
      startFollowing(actor, projectId),
      db.insert(webhooks).values({
        id,
        projectId,
        sealed,
        events,
        format,
        enabled: true,
        afterSequence: LAST_SEQUENCE,
        createdAt: new Date(),
      }),
      integrationRecord(actor, 'added', projectId, { webhookId: id }),
    ]);
    return { id, secret };
  });
}

async function change(
  actor: Actor,
  id: string,
  changesTo: (webhook: Webhook) => Partial<Webhook>,
): Promise<Webhook> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { webhook, guards } = await authorizeWebhook(actor, id);
    const changes = changesTo(webhook);
    await transact(db, [
      ...guards,
      db.update(webhooks).set(changes).where(eq(webhooks.id, id)),
      integrationRecord(actor, 'changed', webhook.projectId, { webhookId: id }),
    ]);
    return { ...webhook, ...changes };
  });
}

export function updateWebhook(actor: Actor, input: UpdateWebhookInput): Promise<Webhook> {
  const { config } = actor;
  const { webhookId, url, format, enabled } = input;
  return change(actor, webhookId, (webhook) => {
    const { events } = parseInput(chosen, input);
    return {
      restingUntil: null,
      ...(url != null && {
        sealed: sealEndpoint(config, webhookId, {
          ...endpointOf(config, webhook),
          url: checkedUrl(actor, url),
        }),
      }),
      ...(events !== undefined && { events }),
      ...(format && { format }),
      ...(enabled != null && { enabled }),
    };
  });
}

export async function rotateWebhookSecret(actor: Actor, id: string, keepsOld: boolean): Promise<WithSecret> {
  const { config } = actor;
  const secret = newSigningSecret();
  await change(actor, id, (webhook) => {
    const { url, secret: old } = endpointOf(config, webhook);
    const retiring = keepsOld ? { secret: old, until: Date.now() + OVERLAP } : undefined;
    return { sealed: sealEndpoint(config, id, { url, secret, retiring }) };
  });
  return { id, secret };
}

export function deleteWebhook(actor: Actor, id: string): Promise<string> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { webhook, guards } = await authorizeWebhook(actor, id);
    await transact(db, [
      ...guards,
      db.delete(webhooks).where(eq(webhooks.id, id)),
      integrationRecord(actor, 'removed', webhook.projectId, { webhookId: id }),
    ]);
    return id;
  });
}
