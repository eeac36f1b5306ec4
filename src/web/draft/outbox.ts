import { fromBase64, toBase64 } from 'lib0/buffer';

/**
 * Changes that the server has not confirmed, kept in this browser so that closing the tab does not lose them. Each
 * tab writes its own key. Yjs ignores what it has already, so taking over a key from a tab that is still open is harmless.
 */
export class Outbox {
  readonly #prefix: string;
  readonly #key: string;
  readonly #adopted = new Map<string, string>();

  /** `owner` names the user and the document. */
  constructor(owner: string) {
    this.#prefix = `schemaloom:unsent:${owner}:`;
    this.#key = this.#prefix + Math.random().toString(36).slice(2);
  }

  /** What other tabs, and earlier visits, have left. */
  adopt(): Uint8Array[] {
    return (
      attempt(() => {
        for (const [key, value] of Object.entries(localStorage))
          if (key.startsWith(this.#prefix) && key !== this.#key) this.#adopted.set(key, value);
        return [...this.#adopted.values()].map((value) => fromBase64(value));
      }) ?? []
    );
  }

  /** False when the browser would not store it. */
  keep(update: Uint8Array): boolean {
    return attempt(() => localStorage.setItem(this.#key, toBase64(update)) ?? true) ?? false;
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
