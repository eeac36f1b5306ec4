import { loadDeletion } from '../../platform/events/listening.ts';
import type { Scope } from '../../platform/scope.ts';
import { loadIsMember } from '../projects/index.ts';

/** Asked at every delivery, so that someone who has been removed hears nothing more, not even of the removal. */
export async function mayHear(scope: Scope, userId: string, projectId: string): Promise<boolean> {
  if (await loadIsMember(scope, [projectId, userId])) return true;
  // A deleted project has no members, but those it had at the end are owed its last events.
  return (await loadDeletion(scope, projectId))?.data.memberIds?.includes(userId) ?? false;
}
