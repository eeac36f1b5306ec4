import { formatBytes, LIMITS, limitExceeded } from './limits.ts';

const VERBS = { analysedBytes: 'analyse', returnedBytes: 'return' } as const;

/**
 * Bounds the schema text that one operation handles. An operation's cost is known before it runs,
 * but not the size of the versions it will reach, and a page of large ones would exhaust the isolate.
 */
export class Allowance {
  readonly #spent = { analysedBytes: 0, returnedBytes: 0 };

  /** Returns a function that gives back everything spent from now until it is called. */
  checkpoint(): () => void {
    const spent = { ...this.#spent };
    return () => void Object.assign(this.#spent, spent);
  }

  spend(limit: keyof typeof VERBS, bytes: number): void {
    if (this.#spent[limit] + bytes > LIMITS[limit]) {
      const most = `One operation can ${VERBS[limit]} at most ${formatBytes(LIMITS[limit])} of schema text`;
      throw limitExceeded(limit, `${most}. Ask for fewer versions at a time.`);
    }
    this.#spent[limit] += bytes;
  }
}
