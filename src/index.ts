import { app } from './app.ts';
import { sweepAccounts } from './features/accounts/index.ts';
import { sweepDrafts } from './features/drafts/index.ts';
import { sweepSandboxes } from './features/sandbox/index.ts';
import type { Bindings } from './platform/bindings.ts';
import { announceLeftovers } from './platform/events/outbox.ts';
import { sendLeftovers } from './platform/messages/outbox.ts';
import { createScope } from './platform/scope.ts';

export { DraftRoom } from './features/drafts/index.ts';
export { SandboxRoom } from './features/sandbox/index.ts';
export { SubscriptionHub } from './graphql/hub/hub.ts';

export default {
  fetch: app.fetch,
  async scheduled(_controller, env, context) {
    const scope = createScope(env, context);
    for (const job of [announceLeftovers, sweepAccounts, sweepSandboxes, sweepDrafts, sendLeftovers]) {
      await job(scope).catch((error) =>
        scope.logger.error('A scheduled job failed', error, { job: job.name }),
      );
    }
  },
} satisfies ExportedHandler<Bindings>;
