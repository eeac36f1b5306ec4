import type { Splice } from '../../drafting/splices.ts';
import { differenceOf } from '../../engine/read/strings.ts';

/** Both edits of a short text, if they are apart. If they are not, the writer's own wins. */
export function combine(base: string, theirs: string, own: string): string {
  if (theirs.trimEnd() === base.trimEnd() || theirs === own) return own;
  if (own === base) return theirs;
  const [other, mine] = [spliceFrom(base, theirs), spliceFrom(base, own)];
  // The other edit is the beginning of this one, which was committed a moment ago.
  if (other.start === mine.start && mine.text.startsWith(other.text)) return own;
  const [first, second] = other.start <= mine.start ? [other, mine] : [mine, other];
  if (first.end > second.start) return own;
  return (
    base.slice(0, first.start) +
    first.text +
    base.slice(first.end, second.start) +
    second.text +
    base.slice(second.end)
  );
}

function spliceFrom(base: string, text: string): Splice {
  const { start, end, growth } = differenceOf(base, text);
  return { start, end: end - growth, text: text.slice(start, end) };
}
