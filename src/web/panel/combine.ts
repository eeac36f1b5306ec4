import { type Splice, splicesBetween } from '../../drafting/splices.ts';
import { differenceOf } from '../../engine/read/strings.ts';

/** Both sides' edits of a short text. Where they overlap, the writer's own wins. */
export function combine(base: string, theirs: string, own: string): string {
  if (theirs.trimEnd() === base.trimEnd() || theirs === own) return own;
  if (own === base) return theirs;
  const { start, end, growth } = differenceOf(base, own);
  const mine: Splice = { start, end: end - growth, text: own.slice(start, end) };
  const others = splicesBetween(base, theirs);
  const before = others.filter((other) => other.end <= mine.start);
  const after = others.filter((other) => other.end > mine.start && other.start >= mine.end);
  return [...before, mine, ...after].reduceRight(
    (text, splice) => text.slice(0, splice.start) + splice.text + text.slice(splice.end),
    base,
  );
}
