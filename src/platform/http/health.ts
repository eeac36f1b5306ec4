import { sql } from 'drizzle-orm';
import type { Handler } from 'hono';
import { AppError } from '../errors.ts';
import { events } from '../events/tables.ts';
import type { AppEnv } from './context.ts';

/** Ready means configured, which earlier middleware has checked, and able to read a migrated database. */
export const reportHealth: Handler<AppEnv> = async (c) => {
  const { db, logger } = c.var.scope;
  try {
    await db.select({ one: sql`1` }).from(events).limit(1);
  } catch (error) {
    logger.error('The database is not ready', error);
    throw new AppError('UNAVAILABLE', 'The database cannot be read. Have its migrations been applied?');
  }
  return c.json({ status: 'ok' });
};
