import { app } from './app.ts';
import type { Bindings } from './platform/bindings.ts';
import { announceLeftovers } from './platform/events/outbox.ts';
import { createScope } from './platform/scope.ts';

export { SubscriptionHub } from './graphql/hub/hub.ts';

export default {
  fetch: app.fetch,
  scheduled: (_controller, env, context) => announceLeftovers(createScope(env, context)),
} satisfies ExportedHandler<Bindings>;
