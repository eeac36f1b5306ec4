import type { EventType, NewEvent } from '../../platform/events/event.ts';
import type { Schema } from './tables.ts';

export function schemaEvent(
  type: Extract<EventType, `schema.${string}`>,
  schema: Schema,
  version: number = schema.latestVersion,
): NewEvent {
  return { type, projectId: schema.projectId, data: { schemaId: schema.id, version } };
}
