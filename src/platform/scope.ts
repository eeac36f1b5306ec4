import type { Bindings } from './bindings.ts';
import { type Config, configOf } from './config.ts';
import { type Database, openDatabase } from './database/client.ts';
import { Logger } from './logger.ts';

/** What one unit of work needs: a request, a socket message, a delivery or a cron run. */
export interface Scope {
  env: Bindings;
  config: Config;
  db: Database;
  logger: Logger;
  /** Lets work finish after the response. A failure is logged. */
  defer(work: Promise<unknown>): void;
}

interface Lifetime {
  waitUntil(work: Promise<unknown>): void;
}

export function createScope(env: Bindings, lifetime: Lifetime, logger: Logger = new Logger()): Scope {
  return {
    env,
    config: configOf(env),
    db: openDatabase(env.DB),
    logger,
    defer: (work) => lifetime.waitUntil(work.catch((error) => logger.error('Deferred work failed', error))),
  };
}
