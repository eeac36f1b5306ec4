import type { JobKey } from './jobs/tables.ts';

/** What the rest of the Worker may ask of a subscription hub. */
export interface Hub extends Rpc.DurableObjectBranded {
  /** Delivers the project's events that this hub's subscribers have not had yet. Safe to repeat. */
  catchUp(projectId: string): Promise<void>;
  /** Closes the sockets that these sessions and API keys opened. */
  closeSockets(credentialIds: string[]): Promise<void>;
}

/** The resources in wrangler.toml. Variables and secrets are read through `configOf` alone. */
export interface Bindings {
  DB: D1Database;
  BLACKLIST: KVNamespace;
  RATE_LIMITS: KVNamespace;
  HUBS: DurableObjectNamespace<Hub>;
  SANDBOXES: DurableObjectNamespace;
  DRAFTS: DurableObjectNamespace;
  JOBS: Queue<JobKey>;
  ASSETS: Fetcher;
  /** Only where an operator has added it. */
  EMAIL?: SendEmail;
}
