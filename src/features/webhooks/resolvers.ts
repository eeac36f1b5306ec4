import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import type { PageArguments } from '../../platform/pagination.ts';
import type { Project } from '../projects/index.ts';
import { listDeliveries, redeliver, sendTest } from './deliveries.ts';
import { endpointOf } from './endpoint.ts';
import type { Attempt, Webhook } from './tables.ts';
import typeDefs from './webhooks.graphql';
import {
  authorizeWebhook,
  type CreateWebhookInput,
  createWebhook,
  deleteWebhook,
  listWebhooks,
  rotateWebhookSecret,
  type UpdateWebhookInput,
  updateWebhook,
} from './webhooks.ts';

type OnWebhook<More = unknown> = Input<{ webhookId: string } & More>;

export const webhooksModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Query: {
      webhook: async (_, { id }: { id: string }, actor) => (await authorizeWebhook(actor, id)).webhook,
    },
    Mutation: {
      createWebhook: (_, { input }: Input<CreateWebhookInput>, actor) => createWebhook(actor, input),
      updateWebhook: (_, { input }: Input<UpdateWebhookInput>, actor) => updateWebhook(actor, input),
      rotateWebhookSecret: (_, { input }: OnWebhook<{ keepOldSecret: boolean }>, actor) =>
        rotateWebhookSecret(actor, input.webhookId, input.keepOldSecret),
      deleteWebhook: (_, { input }: OnWebhook, actor) => deleteWebhook(actor, input.webhookId),
      testWebhook: (_, { input }: OnWebhook, actor) => sendTest(actor, input.webhookId),
      redeliverWebhook: (_, { input }: Input<{ deliveryId: string }>, actor) =>
        redeliver(actor, input.deliveryId),
    },
    Project: { webhooks: ({ id }, _, actor) => listWebhooks(actor, id) } satisfies Resolvers<Project>,
    Webhook: {
      url: (webhook, _, { config }) => endpointOf(config, webhook).url,
      deliveries: ({ id }, page: PageArguments, actor) => listDeliveries(actor, id, page),
    } satisfies Resolvers<Webhook>,
    WebhookAttempt: { at: ({ at }) => new Date(at) } satisfies Resolvers<Attempt>,
  },
};
