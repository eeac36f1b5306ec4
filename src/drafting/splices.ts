import { hunksBetween } from '../engine/merge/line-diff.ts';
import { differenceOf } from '../engine/read/strings.ts';

/** Replaces the characters from `start` up to `end`. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The same piece of text on both sides. */
type Pair = [start: number, afterStart: number, length: number];

/** Without the space around it. */
const LINE = /\S(?:[^\n]*\S)?/g;
/** Formatting adds and drops the separators as it does spaces. */
const WORD = /\w+|[^\s,|&]/gu;
const BETWEEN_WORDS = /[\s,|&]+/g;
/** Comparing words takes far more memory than their text, so a longer stretch is replaced whole. */
const MOST_COMPARED = 100_000;

/**
 * What turns one text into another. It keeps every word that it can, and changes only the space between words that
 * have been formatted, so that cursors and others' edits keep their places.
 */
export function splicesBetween(before: string, after: string): Splice[] {
  const isLayoutOnly = before.replace(BETWEEN_WORDS, '') === after.replace(BETWEEN_WORDS, '');
  if (isLayoutOnly)
    return around(wordsInStep(before, after), 0, before, after).map((splice) => narrowed(before, splice));

  return around(commonPieces(before, after, LINE), 0, before, after)
    .flatMap((lines) => {
      const removed = before.slice(lines.start, lines.end);
      if (Math.max(removed.length, lines.text.length) > MOST_COMPARED) return lines;
      return around(commonPieces(removed, lines.text, WORD), lines.start, removed, lines.text);
    })
    .map((splice) => narrowed(before, splice));
}

function* wordsInStep(before: string, after: string): Generator<Pair> {
  const theirs = after.matchAll(WORD);
  for (const { 0: word, index } of before.matchAll(WORD)) {
    const other = theirs.next().value;
    if (other?.[0] === word) yield [index, other.index, word.length];
  }
}

function* commonPieces(before: string, after: string, piece: RegExp): Generator<Pair> {
  const [ours, theirs] = [before.match(piece) ?? [], after.match(piece) ?? []];
  const startsIn = (text: string): number[] => Array.from(text.matchAll(piece), ({ index }) => index);
  const [starts, afterStarts] = [startsIn(before), startsIn(after)];
  let [index, afterIndex] = [0, 0];
  for (const { start, end, lines } of [
    ...hunksBetween(ours, theirs),
    { start: ours.length, end: 0, lines: [] },
  ]) {
    for (; index < start; index++, afterIndex++)
      yield [starts[index], afterStarts[afterIndex], ours[index]?.length] as Pair;
    [index, afterIndex] = [end, afterIndex + lines.length];
  }
}

/** What differs outside the pairs. */
function around(pairs: Iterable<Pair>, offset: number, before: string, after: string): Splice[] {
  const splices: Splice[] = [];
  let [start, afterStart] = [0, 0];
  const compareUpTo = ([end, afterEnd, length]: Pair): void => {
    const text = after.slice(afterStart, afterEnd);
    if (text !== before.slice(start, end)) splices.push({ start: offset + start, end: offset + end, text });
    [start, afterStart] = [end + length, afterEnd + length];
  };
  for (const pair of pairs) compareUpTo(pair);
  compareUpTo([before.length, after.length, 0]);
  return splices;
}

function narrowed(before: string, { start: offset, end: limit, text }: Splice): Splice {
  let { start, end, growth } = differenceOf(before.slice(offset, limit), text);
  // Yjs replaces both halves of a surrogate pair that is cut in two.
  if (/[\uD800-\uDBFF]/.test(text[start - 1] ?? '')) start--;
  if (/[\uDC00-\uDFFF]/.test(text[end] ?? '')) end++;
  return { start: offset + start, end: offset + end - growth, text: text.slice(start, end) };
}
