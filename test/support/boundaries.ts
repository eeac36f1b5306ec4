import { expect } from 'vitest';
import { DOCUMENTED } from './limits-table.ts';

/**
 * `attempt` is given the limit's value in docs/limits.md, and then one more. It throws when it is refused,
 * which it must be only the second time, and with `refusal` in the message.
 */
export async function expectBoundary(name, attempt, refusal) {
  const most = DOCUMENTED[name].most ?? DOCUMENTED[name];
  await attempt(most);
  await expect((async () => void (await attempt(most + 1)))()).rejects.toThrow(refusal);
}

/** Throws the error in a REST reply or a GraphQL result. */
export async function orThrow(request) {
  const { status, body, errors = body?.errors } = await request;
  if (errors || status >= 400) throw new Error(JSON.stringify(errors?.[0] ?? body));
}

export const letters = (length) => 'x'.repeat(length);
export const listOf = (length, item) => Array.from({ length }, (_, index) => item(index));
