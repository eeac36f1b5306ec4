import { sql } from 'drizzle-orm';

/** The default of a column that says when its row was written, in ISO 8601. */
export const CURRENT_TIME = sql`(strftime('%Y-%m-%dT%H:%M:%fZ'))`;
