import { type Hunk, hunksBetween, linesOf } from './line-diff.ts';

/** Lines that the two sides changed in different ways. */
export interface Conflict {
  /** In the text that both grew from, counting from 1. */
  line: number;
  base: string;
  ours: string;
  theirs: string;
}

export type Choice = 'ours' | 'theirs' | 'both';

type Side = 'ours' | 'theirs';

interface Region {
  start: number;
  end: number;
  hunks: Record<Side, Hunk[]>;
}

/** A three-way merge by lines: the merged text in pieces, with a `Conflict` wherever a person has to choose. */
export function mergeTexts(base: string, ourText: string, theirText: string): (string | Conflict)[] {
  const lines = terminatedLines(base);
  const pieces: (string | Conflict)[] = [];
  let line = 0;
  for (const region of changedRegions(lines, { ours: ourText, theirs: theirText })) {
    const [ours, theirs] = [rewritten(lines, region, 'ours'), rewritten(lines, region, 'theirs')];
    const original = lines.slice(region.start, region.end).join('');
    pieces.push(lines.slice(line, region.start).join(''));
    if (ours === original || ours === theirs) pieces.push(theirs);
    else if (theirs === original) pieces.push(ours);
    else pieces.push({ line: region.start + 1, base: original, ours, theirs });
    line = region.end;
  }
  return [...pieces, lines.slice(line).join('')];
}

export function isConflict(piece: string | Conflict): piece is Conflict {
  return typeof piece !== 'string';
}

/** `choices` has one for each conflict, in order. */
export function resolveMerge(pieces: readonly (string | Conflict)[], choices: readonly Choice[]): string {
  const waiting = choices.toReversed();
  const settle = (conflict: Conflict): string => {
    const choice = waiting.pop();
    if (!choice) throw new Error(`The conflict at line ${conflict.line} has no choice.`);
    return choice === 'both' ? conflict.theirs + conflict.ours : conflict[choice];
  };
  return pieces.map((piece) => (isConflict(piece) ? settle(piece) : piece)).join('');
}

/** Without a last line break, adding to the end would count as a change to the last line. */
function terminatedLines(text: string): string[] {
  return linesOf(text === '' || text.endsWith('\n') ? text : `${text}\n`);
}

function changedRegions(base: string[], texts: Record<Side, string>): Region[] {
  const changes = (['ours', 'theirs'] as const)
    .flatMap((side) => hunksBetween(base, terminatedLines(texts[side])).map((hunk) => ({ side, hunk })))
    .sort((a, b) => a.hunk.start - b.hunk.start || a.hunk.end - b.hunk.end);
  const regions: Region[] = [];
  for (const { side, hunk } of changes) {
    let region = regions.at(-1);
    // Changes to neighbouring lines merge. An insertion beside another change has no certain place, and does not.
    const isInsertion = hunk.start === hunk.end || region?.start === region?.end;
    if (!region || hunk.start > region.end || (hunk.start === region.end && !isInsertion)) {
      region = { start: hunk.start, end: hunk.end, hunks: { ours: [], theirs: [] } };
      regions.push(region);
    }
    region.end = Math.max(region.end, hunk.end);
    region.hunks[side].push(hunk);
  }
  return regions;
}

function rewritten(base: string[], { start, end, hunks }: Region, side: Side): string {
  let [text, line] = ['', start];
  for (const hunk of hunks[side]) {
    text += base.slice(line, hunk.start).join('') + hunk.lines.join('');
    line = hunk.end;
  }
  return text + base.slice(line, end).join('');
}
