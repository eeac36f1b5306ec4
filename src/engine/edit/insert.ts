import type { ASTNode } from 'graphql';
import { type Span, spanOf } from '../read/parser.ts';
import { indented } from '../text/layout.ts';
import { type List, markBefore } from '../text/lists.ts';
import type { Draft } from './draft.ts';
import { EditError, type Placement } from './edit.ts';

/** An item's text, without indentation: for lines of its own, and for a place among others on one line. */
export interface ItemText {
  lines: string;
  inline: string;
}

const BLANK_LINE = /(?:\n|\r(?!\n))[ \t]*[\n\r]/;

export const plain = (text: string): ItemText => ({ lines: text, inline: text });

export function commented(text: string, comment: string): ItemText {
  return comment ? { lines: `${text} ${comment}`, inline: `${text} ${comment}\n` } : plain(text);
}

export function neighbourIn({ before, after }: Placement): string | undefined {
  if (before && after) throw new EditError('Give before or after, not both.');
  return before ?? after ?? undefined;
}

/** The list that a placement points into, and the index in it. Without a neighbour, the end of the first. */
export function findPlace(lists: readonly List[], placement: Placement, owner: string): [List, number] {
  const neighbour = neighbourIn(placement)?.replace('@', '');
  const isNeighbour = (item: ASTNode): boolean => 'name' in item && item.name?.value === neighbour;
  const list = neighbour === undefined ? lists[0] : lists.find(({ items }) => items.some(isNeighbour));
  if (!list) throw new EditError(`${owner} has no ${neighbour} to place this beside.`);
  if (neighbour === undefined) return [list, list.items.length];
  return [
    list,
    placement.before ? list.items.findIndex(isNeighbour) : list.items.findLastIndex(isNeighbour) + 1,
  ];
}

export function insertItem(draft: Draft, list: List, index: number, text: ItemText): void {
  const layout = draft.layoutAt(list.anchor);
  const { items, anchor, open, close, separator } = list;
  const [previous, next] = [items[index - 1], items[index]].map((item) => item && spanOf(item));
  const neighbour = previous ?? next;
  if (!neighbour) {
    const indent = layout.indentAt(anchor);
    const body =
      close === '}' ? `\n${indented(text.lines, indent + layout.indentUnit)}\n${indent}` : text.inline;
    draft.insert(anchor, open + body + close);
    return;
  }

  const [first, second] = items.slice(0, 2).map(spanOf);
  const usual = first && second ? layout.slice(first.end, second.start) : '';
  const mark = markBefore(list, previous ? index - 1 : index, layout);
  if (mark && layout.hasOwnLines({ start: mark.start, end: neighbour.end })) {
    const line = `${layout.indentAt(mark.start)}${separator.trim()} ${text.lines}`;
    if (previous) draft.insert(layout.lineEndAfter(previous.end) ?? previous.end, `\n${line}`);
    else draft.insert(layout.lineStart(mark.start), `${line}\n`);
  } else if (!/[|&]/.test(separator) && layout.hasOwnLines(neighbour)) {
    const gap = BLANK_LINE.test(usual) && !usual.includes('#') ? '\n\n' : '\n';
    insertLines(draft, text.lines, { previous, next, floor: anchor, gap });
  } else {
    const joint = usual === ', ' ? usual : separator;
    draft.insert(previous?.end ?? neighbour.start, previous ? joint + text.inline : text.inline + joint);
  }
}

interface LinePlace {
  previous?: Span | undefined;
  next?: Span | undefined;
  /** The end of whatever stands before `next`. */
  floor: number;
  gap: string;
}

/** Goes after the previous item's comment, or before the next one's, so that no comment changes owner. */
function insertLines(draft: Draft, lines: string, { previous, next, floor, gap }: LinePlace): void {
  const neighbour = (previous ?? next) as Span;
  const layout = draft.layoutAt(neighbour.start);
  const text = indented(lines, layout.indentAt(neighbour.start));
  if (!previous) {
    const start = layout.startsLine(neighbour.start)
      ? layout.commentsAbove(neighbour.start, floor)
      : neighbour.start;
    draft.insert(start, text + gap);
    return;
  }
  const lineEnd = layout.lineEndAfter(previous.end);
  draft.insert(lineEnd ?? previous.end, lineEnd === undefined ? gap + text + gap : gap + text);
}

/** Puts a definition beside the one named in the placement, or at the end of a file. */
export function insertDefinition(
  draft: Draft,
  text: string,
  placement: Placement & { file?: string | null },
): void {
  const { files, definitions } = draft.outline;
  const neighbour = neighbourIn(placement);
  if (neighbour !== undefined) {
    const { node, parent } = draft.find(neighbour);
    if (parent)
      throw new EditError(`A definition cannot stand beside ${neighbour}, which is part of another.`);
    const span = spanOf(node);
    const above = definitions.findLast(({ start }) => start < span.start);
    const floor = above ? above.start + above.text.length : 0;
    insertLines(draft, text, { [placement.before ? 'next' : 'previous']: span, floor, gap: '\n\n' });
    return;
  }

  const file = placement.file ? files.find(({ name }) => name === placement.file) : files.at(-1);
  if (!file) throw new EditError(`The schema has no file ${placement.file ?? 'at all'}.`);
  const content = file.text.trimEnd().length;
  const breaks = file.text.slice(content).match(/\r\n?|\n/g)?.length ?? 0;
  const gap = content === 0 ? '' : '\n'.repeat(Math.max(0, 2 - breaks));
  draft.insert(file.base + file.text.length, `${gap}${text}\n`);
}
