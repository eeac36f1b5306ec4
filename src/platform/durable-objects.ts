import { AppError } from './errors.ts';
import type { Scope } from './scope.ts';

const NAMES = {
  hub: 'The subscription hub',
  sandbox: "The sandbox's room",
  draft: "The draft's room",
} as const;

/** What the runtime adds to an error from a Durable Object. */
interface Marks {
  remote?: boolean;
  retryable?: boolean;
  overloaded?: boolean;
  durableObjectReset?: boolean;
}

/** Calls a Durable Object for someone who is waiting. @throws AppError UNAVAILABLE when it is down, restarting or overloaded. */
export async function reach<Result>(
  { logger }: Scope,
  kind: keyof typeof NAMES,
  call: () => Promise<Result>,
): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    if (error instanceof AppError || isOwnFault(error as Marks)) throw error;
    logger.error('A Durable Object failed', error, { kind });
    throw new AppError('UNAVAILABLE', `${NAMES[kind]} cannot be reached. Try again in a moment.`);
  }
}

/** The object ran, and our code in it threw. Trying again would not help. */
function isOwnFault({ remote, retryable, overloaded, durableObjectReset }: Marks): boolean {
  return Boolean(remote) && !(retryable || overloaded || durableObjectReset);
}
