import type { Context } from '../context.js';
import { members, projects } from '../db/tables.js';
import { eventsIn, type Write } from '../lib/write.js';
import { requireVisible } from './access.js';

/**
 * The events that `pick` finds in each write, for as long as the caller is signed in and a member of the project.
 * After that the subscription ends with an error. Deleting a project deletes its members, and so ends it too.
 */
export async function followProject<Event>(
  context: Context,
  projectId: string,
  pick: (write: Write) => Event[],
): Promise<AsyncIterable<Event>> {
  await requireVisible(context, projects, projectId);
  return context.listen(async function* (write) {
    const events = pick(write);
    const someoneLeft = eventsIn(write, members, 'deleted').some(({ row }) => row.projectId === projectId);
    if (events.length > 0 || someoneLeft) await requireVisible(context, projects, projectId);
    yield* events;
  });
}
