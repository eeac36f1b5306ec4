export type EventType =
  | `project.${'created' | 'updated' | 'archived' | 'restored' | 'deleted'}`
  | `member.${'added' | 'updated' | 'removed'}`
  | `upload.${'completed' | 'deleted'}`
  | `schema.${'created' | 'saved' | 'published' | 'renamed' | 'archived' | 'restored' | 'deleted' | 'clients_changed'}`;

/** Ids and numbers only: what a subscriber sees is read at delivery, under their own permissions. */
export interface EventData {
  schemaId?: string;
  version?: number;
  uploadId?: string;
  /** The member that a member event is about. */
  userId?: string;
  /** Who was in a project when it was deleted, since its memberships go with it. */
  memberIds?: string[];
}

export interface NewEvent {
  type: EventType;
  projectId: string;
  data: EventData;
}

export interface Event extends NewEvent {
  id: string;
  /** The order of commits, across all projects. */
  sequence: number;
  actorId: string | null;
  createdAt: Date;
}

/** What a subscription follows: a whole project, or one schema in it. */
export interface Topic {
  projectId: string;
  schemaId: string | null;
}

export function isAbout(event: Event, { schemaId }: Topic): boolean {
  return schemaId === null || event.data.schemaId === schemaId || event.type === 'project.deleted';
}

/** Whether this event, which is about the topic, is the last that the topic can have. */
export function endsTopic({ type }: Event, { schemaId }: Topic): boolean {
  return type === 'project.deleted' || (type === 'schema.deleted' && schemaId !== null);
}
