/** Whole blocks are compared by the runtime, far faster than a loop over their characters. */
const BLOCK_SIZES = [4096, 64, 1];

function commonLength(
  a: string,
  b: string,
  part: (text: string, from: number, to: number) => string,
): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  for (const size of BLOCK_SIZES) {
    while (length + size <= most && part(a, length, length + size) === part(b, length, length + size)) {
      length += size;
    }
  }
  return length;
}

/** The one stretch in which two texts differ: from `start`, up to `end` in the later one. */
export interface Difference {
  start: number;
  end: number;
  /** How much longer the later text is. */
  growth: number;
}

export function differenceOf(earlier: string, later: string): Difference {
  const start = commonLength(earlier, later, (text, from, to) => text.slice(from, to));
  const sameEnding = commonLength(earlier.slice(start), later.slice(start), (text, from, to) =>
    text.slice(text.length - to, text.length - from),
  );
  return { start, end: later.length - sameEnding, growth: later.length - earlier.length };
}

/** A slice keeps its whole text alive, so an editor's state would hold a copy of the schema per keystroke. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** The runtime's one copy of a name, as it keeps for property keys. Maps find these several times faster. */
export function interned(name: string): string {
  return Object.keys({ __proto__: null, [name]: true })[0] ?? name;
}
