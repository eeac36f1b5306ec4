import { hunksBetween, linesOf } from '../../merge/line-diff.ts';
import { type Conflict, isConflict, mergeTexts } from '../../merge/merge.ts';
import { mergeJson, readPlainJson } from './merge-json.ts';
import { readTextFile } from './text-file.ts';

const OPENING_MARKER = '<<<<<<< your project';

type Piece = string | Pick<Conflict, 'ours' | 'theirs'>;

export interface MergedFile {
  bytes: Uint8Array;
  conflicts: number;
}

export const hasMarkers = (bytes: Uint8Array): boolean =>
  readTextFile(bytes)?.text.split('\n').includes(OPENING_MARKER) ?? false;

/**
 * The user's file with the template's changes, in its own encoding and line ending. `base` is undefined where both added the file.
 * Undefined if they cannot be merged as text.
 */
export function mergeFile(
  base: Uint8Array | undefined,
  ours: Uint8Array,
  theirs: Uint8Array,
  label: string,
): MergedFile | undefined {
  const [original, mine, next] = [base && readTextFile(base), readTextFile(ours), readTextFile(theirs)];
  if (!mine || !next || (base && !original)) return undefined;
  const pieces = original
    ? mergeText(original.text, mine.text, next.text)
    : differences(mine.text, next.text);
  const text = pieces
    .map((piece) =>
      typeof piece === 'string'
        ? piece
        : `${OPENING_MARKER}\n${piece.ours}=======\n${piece.theirs}>>>>>>> ${label}\n`,
    )
    .join('');
  const bytes = mine.encode(text, mine.lineEnd === original?.lineEnd ? next.lineEnd : mine.lineEnd);
  return bytes && { bytes, conflicts: pieces.filter((piece) => typeof piece !== 'string').length };
}

function mergeText(base: string, ours: string, theirs: string): Piece[] {
  if (ours === base) return [theirs];
  const json = mergeJson(base, ours, theirs);
  if (json !== undefined) return [json];
  const pieces = mergeTexts(base, ours, theirs);
  if (pieces.some(isConflict)) return pieces;

  const isTerminated = (text: string): boolean => text === '' || text.endsWith('\n');
  const ending = isTerminated(ours) === isTerminated(base) ? theirs : ours;
  const merged = isTerminated(ending) ? pieces.join('') : pieces.join('').replace(/\n$/, '');
  // Lines can merge into JSON that has a key twice, or lacks a comma.
  const isSpoilt = [base, ours, theirs].every(readPlainJson) && !readPlainJson(merged);
  return isSpoilt ? differences(ours, theirs) : [merged];
}

/** With nothing to tell whose change a difference is, each is a conflict. */
function differences(ours: string, theirs: string): Piece[] {
  const [mine = [], next = []] = [ours, theirs].map((text) => linesOf(text.replace(/(?<=[^\n])$/, '\n')));
  const pieces: Piece[] = [];
  let line = 0;
  for (const { start, end, lines } of hunksBetween(mine, next)) {
    pieces.push(mine.slice(line, start).join(''), {
      ours: mine.slice(start, end).join(''),
      theirs: lines.join(''),
    });
    line = end;
  }
  return [...pieces, mine.slice(line).join('')];
}
