import type { Bindings } from './bindings.ts';
import { type Config, configOf } from './config/config.ts';
import { type Database, openDatabase } from './database/client.ts';
import { Logger } from './logger.ts';
import { NO_VISITOR, type Visitor } from './visitor.ts';

/** What one unit of work needs: a request, a socket message, a delivery or a cron run. */
export interface Scope {
  env: Bindings;
  config: Config;
  db: Database;
  /** For a request that only reads. It may be a replica. */
  readOnly(): Database;
  logger: Logger;
  visitor: Visitor;
  /** Lets work finish after the response. A failure is logged. */
  defer(work: Promise<unknown>): void;
}

interface Lifetime {
  waitUntil(work: Promise<unknown>): void;
}

export function createScope(
  env: Bindings,
  lifetime: Lifetime,
  visitor: Visitor = NO_VISITOR,
  logger: Logger = new Logger(),
): Scope {
  const db = openDatabase(env.DB);
  return {
    env,
    config: configOf(env),
    db,
    readOnly: () => db,
    logger,
    visitor,
    defer: (work) => lifetime.waitUntil(work.catch((error) => logger.error('Deferred work failed', error))),
  };
}

/** Credentials are checked before this, on the primary, so that ending one still counts at once. */
export function forReading<Given extends Scope>(scope: Given): Given {
  return { ...scope, db: scope.readOnly() };
}

/** The origin for mailed links, OAuth callbacks and passkeys. */
export function siteOrigin({ config, visitor }: Scope): string {
  return config.publicOrigin ?? (config.local ? visitor.site : visitor.site.replace(/^http:/, 'https:'));
}

/** Whether a page at this origin is one of ours. */
export function isTrustedOrigin(scope: Scope, origin: string): boolean {
  return origin === siteOrigin(scope) || scope.config.corsOrigins.includes(origin);
}
