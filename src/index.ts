import { app } from './app.ts';
import { sweepAccounts } from './features/accounts/index.ts';
import { sweepAudit } from './features/audit/index.ts';
import { sweepTransfers } from './features/backups/index.ts';
import { sweepDrafts } from './features/drafts/index.ts';
import { resealGitLinks, syncLink, syncOnPublication } from './features/git/index.ts';
import { sweepHooks } from './features/hooks/index.ts';
import { sweepSandboxes } from './features/sandbox/index.ts';
import { sweepTemplates } from './features/templates/index.ts';
import { scanUpload, sweepUploads } from './features/uploads/index.ts';
import { deliver, makeDeliveries, sweepWebhooks } from './features/webhooks/index.ts';
import type { Bindings } from './platform/bindings.ts';
import { following } from './platform/events/following.ts';
import { announceLeftovers } from './platform/events/outbox.ts';
import { sweepEvents } from './platform/events/retention.ts';
import { promptLeftovers, runJob } from './platform/jobs/jobs.ts';
import type { JobKey, JobKind } from './platform/jobs/tables.ts';
import { sendLeftovers } from './platform/messages/outbox.ts';
import { createScope } from './platform/scope.ts';

export { DraftRoom } from './features/drafts/index.ts';
export { SandboxRoom } from './features/sandbox/index.ts';
export { SubscriptionHub } from './graphql/hub/hub.ts';

const SWEEPS = [
  announceLeftovers,
  promptLeftovers,
  sweepAccounts,
  sweepSandboxes,
  sweepDrafts,
  sweepUploads,
  sweepWebhooks,
  sweepHooks,
  sweepTemplates,
  sweepEvents,
  sweepAudit,
  sweepTransfers,
  resealGitLinks,
  sendLeftovers,
];

const JOB_HANDLERS = {
  follow: following(makeDeliveries, syncOnPublication),
  deliver,
  git: syncLink,
  scan: scanUpload,
};

/** A queue can hold its next batch back until this one returns. These wait on others' servers, and end within the 30 s that `waitUntil` gives. */
const UNAWAITED_JOBS: JobKind[] = ['deliver', 'scan'];

export default {
  fetch: app.fetch,
  async scheduled(_controller, env, context) {
    const scope = createScope(env, context);
    for (const job of SWEEPS) {
      await job(scope).catch((error) =>
        scope.logger.error('A scheduled job failed', error, { job: job.name }),
      );
    }
  },
  async queue({ messages }, env, context) {
    await Promise.all(
      messages.map(({ body }) => {
        const scope = createScope(env, context);
        const run = runJob(scope, body, JOB_HANDLERS).catch((error) =>
          scope.logger.error('A job could not be run', error, { ...body }),
        );
        return UNAWAITED_JOBS.includes(body.kind) ? context.waitUntil(run) : run;
      }),
    );
  },
} satisfies ExportedHandler<Bindings, JobKey>;
