import { fromBase64, toBase64 } from 'lib0/buffer';

export interface Unsent {
  documentId: string;
  /** The draft's base version when the changes were made. */
  baseVersion: number;
  update: Uint8Array;
}

/**
 * Changes that the server has not confirmed, kept in this browser so that closing the tab does not lose them. Each
 * tab writes its own key. Yjs ignores what it has already, so taking over a key from a tab that is still open is harmless.
 */
export class Outbox {
  readonly #prefix: string;
  readonly #key: string;
  readonly #adopted = new Map<string, string>();

  /** `owner` names the user and the schema. */
  constructor(owner: string) {
    this.#prefix = `schemaloom:unsent:${owner}:`;
    this.#key = this.#prefix + Math.random().toString(36).slice(2);
  }

  /** What other tabs, and earlier visits, have left. */
  adopt(): Unsent[] {
    return (
      attempt(() => {
        for (const [key, value] of Object.entries(localStorage))
          if (key.startsWith(this.#prefix) && key !== this.#key) this.#adopted.set(key, value);
        return [...this.#adopted.values()].map((value) =>
          JSON.parse(value, (name, part) => (name === 'update' ? fromBase64(part) : part)),
        );
      }) ?? []
    );
  }

  /** False when the browser would not store it. */
  keep(unsent: Unsent): boolean {
    return (
      attempt(
        () =>
          localStorage.setItem(this.#key, JSON.stringify({ ...unsent, update: toBase64(unsent.update) })) ??
          true,
      ) ?? false
    );
  }

  clear(): void {
    attempt(() => {
      localStorage.removeItem(this.#key);
      for (const [key, value] of this.#adopted)
        if (localStorage.getItem(key) === value) localStorage.removeItem(key);
    });
    this.#adopted.clear();
  }
}

/** Storage can be full or turned off. */
function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
