import { diffArrays } from 'diff';

/** The lines from `start` up to `end` became `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/** Myers's algorithm is quadratic in the number of edits. A stretch that needs more is replaced whole. */
const MAX_EDITS = 400;

/** Each with its line break. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Pins the lines that each side has exactly once, as patience diff does, and compares only what lies between. */
export function hunksBetween(before: readonly string[], after: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [start, afterStart] = [0, 0];
  for (const [end, afterEnd] of [...pinnedLines(before, after), [before.length, after.length] as const]) {
    if (end > start || afterEnd > afterStart)
      addHunks(hunks, start, before.slice(start, end), after.slice(afterStart, afterEnd));
    [start, afterStart] = [end + 1, afterEnd + 1];
  }
  return hunks;
}

function addHunks(hunks: Hunk[], offset: number, before: string[], after: string[]): void {
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!parts) {
    hunks.push({ start: offset, end: offset + before.length, lines: after });
    return;
  }
  let line = offset;
  let open: Hunk | undefined;
  for (const { added, removed, value } of parts) {
    if (!added && !removed) open = undefined;
    else if (!open) {
      open = { start: line, end: line, lines: [] };
      hunks.push(open);
    }
    if (!added) line += value.length;
    if (open && added) open.lines = open.lines.concat(value);
    if (open) open.end = line;
  }
}

type Pair = readonly [before: number, after: number];

/** The longest run of unique lines that is in the same order on both sides. */
function pinnedLines(before: readonly string[], after: readonly string[]): Pair[] {
  const inAfter = uniqueLines(after);
  const pairs = [...uniqueLines(before)].flatMap(([line, index]): Pair[] => {
    const match = inAfter.get(line) ?? -1;
    return index < 0 || match < 0 ? [] : [[index, match]];
  });

  interface Run {
    pair: Pair;
    previous: Run | undefined;
  }
  const shortestEndings: Run[] = [];
  for (const pair of pairs) {
    let [low, high] = [0, shortestEndings.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((shortestEndings[middle] as Run).pair[1] < pair[1]) low = middle + 1;
      else high = middle;
    }
    shortestEndings[low] = { pair, previous: shortestEndings[low - 1] };
  }
  const pinned: Pair[] = [];
  for (let run = shortestEndings.at(-1); run; run = run.previous) pinned.push(run.pair);
  return pinned.reverse();
}

/** Each line's index, or -1 for one that is repeated. */
function uniqueLines(lines: readonly string[]): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const [index, line] of lines.entries()) indexes.set(line, indexes.has(line) ? -1 : index);
  return indexes;
}
