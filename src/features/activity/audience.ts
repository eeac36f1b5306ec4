import type { Event } from '../../platform/events/event.ts';
import type { Scope } from '../../platform/scope.ts';
import { loadMembership } from '../projects/index.ts';

/** Asked at every delivery, so that someone who has been removed hears nothing more, not even of the removal. */
export async function mayHear(scope: Scope, userId: string, event: Event): Promise<boolean> {
  if (event.type === 'project.deleted') return event.data.memberIds?.includes(userId) ?? false;
  return (await loadMembership(scope, [event.projectId, userId])) !== undefined;
}
