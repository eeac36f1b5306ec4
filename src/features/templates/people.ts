import { loadUserIfAny } from '../accounts/index.ts';
import { callerIfAny, type Reader } from './access.ts';

/** Null for a reader with no account: who works on an instance is not public. */
export async function presentPerson(
  reader: Reader,
  userId: string | null,
): Promise<{ id: string; name: string } | null> {
  const user = callerIfAny(reader) && (await loadUserIfAny(reader, userId));
  return user ? { id: user.id, name: `${user.firstName} ${user.lastName}` } : null;
}
