import { isNull } from 'drizzle-orm';
import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../database/columns.ts';
import type { EventData, EventType } from './event.ts';

/** The outbox. It has no foreign keys, because the event of a deletion outlives what was deleted. */
export const events = sqliteTable(
  'events',
  {
    sequence: integer().primaryKey({ autoIncrement: true }),
    id: text().notNull(),
    projectId: text().notNull(),
    type: text().$type<EventType>().notNull(),
    data: text({ mode: 'json' }).$type<EventData>().notNull(),
    actorId: text(),
    createdAt: timestamp().notNull(),
    /** When every listening hub had delivered it. */
    announcedAt: timestamp(),
  },
  (table) => [
    index('events_by_project').on(table.projectId, table.sequence),
    index('events_by_time').on(table.createdAt),
    index('events_unannounced').on(table.projectId, table.sequence).where(isNull(table.announcedAt)),
  ],
);

/** Which hubs hold subscribers to which project, so that an event wakes only those. */
export const eventListeners = sqliteTable(
  'event_listeners',
  {
    projectId: text().notNull(),
    hubId: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.hubId] })],
);

/** Which hubs hold sockets of which session or API key, so that ending one wakes only those. */
export const socketHolders = sqliteTable(
  'socket_holders',
  {
    credentialId: text().notNull(),
    hubId: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.credentialId, table.hubId] })],
);

/** For a project that has had a webhook or a Git link: the last of its events that has been acted on. */
export const eventCursors = sqliteTable('event_cursors', {
  projectId: text().primaryKey(),
  sequence: integer().notNull(),
});
