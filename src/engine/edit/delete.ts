import type { ASTNode } from 'graphql';
import { commentsIn } from '../read/comments.ts';
import { type Span, spanOf } from '../read/parser.ts';
import type { Layout } from '../text/layout.ts';
import { endOfList, type List, markBefore } from '../text/lists.ts';
import type { Draft } from './draft.ts';

/** Left behind, such a comment would silence the next element. Other comments above an item stay. */
const SILENCING = /^[ \t]*#\s*schemaloom-ignore(?!-file)/;

/** Takes items out of a list, and the list's brackets with the last of them. */
export function deleteItems(draft: Draft, list: List, isDoomed: (item: ASTNode) => boolean): void {
  const layout = draft.layoutAt(list.anchor);
  const doomed = list.items.map(isDoomed);
  if (!doomed.includes(true)) return;
  if (!doomed.includes(false) && list.open) {
    deleteList(draft, list, layout);
    return;
  }

  const firstKept = doomed.indexOf(false);
  list.items.forEach((item, index) => {
    const span = spanOf(item);
    const mark = markBefore(list, index, layout);
    const previous = list.items[index - 1];
    const floor = previous ? spanOf(previous).end : list.anchor;
    if (doomed[index]) {
      const isJoined = mark && /^[ \t]*$/.test(layout.slice(mark.end, span.start));
      if (mark && !isJoined) deleteMark(draft, mark, floor, false);
      deleteSpan(draft, isJoined ? { start: mark.start, end: span.end } : span, floor, index < firstKept);
    } else if (index === firstKept && mark && !markBefore(list, 0, layout)) {
      deleteMark(draft, mark, floor, true);
    }
  });
}

/** A comment after a `|` or `&` is not its own, and stays. */
function deleteMark(draft: Draft, mark: Span, floor: number, takesBlanksAfter: boolean): void {
  const layout = draft.layoutAt(mark.start);
  if (layout.slice(mark.end, layout.lineEndAfter(mark.end) ?? mark.end).includes('#'))
    draft.replace(mark, '');
  else deleteSpan(draft, mark, floor, takesBlanksAfter);
}

/** Cuts out the comment that ends an item's line, if the item has that line to itself but for a `|` or `&`. */
export function takeComment(draft: Draft, { start, end }: Span): string {
  const layout = draft.layoutAt(start);
  const rest = { start: end, end: layout.lineEndAfter(end) ?? end };
  const comment = /#.*/s.exec(layout.slice(rest.start, rest.end))?.[0];
  if (!comment || !/^[ \t|&]*$/.test(layout.slice(layout.lineStart(start), start))) return '';
  draft.replace(rest, '');
  draft.commit();
  return comment;
}

/** Deletes a stretch with its lines if it has them to itself, or else with the blanks on one side. */
export function deleteSpan(draft: Draft, span: Span, floor: number, takesBlanksAfter: boolean): void {
  const layout = draft.layoutAt(span.start);
  const lineEnd = layout.lineEndAfter(span.end);
  if (lineEnd !== undefined && layout.startsLine(span.start)) {
    draft.replace(
      withBlankLine(layout, layout.commentsAbove(span.start, floor, SILENCING), layout.nextLine(lineEnd)),
      '',
    );
  } else if (lineEnd === undefined && (takesBlanksAfter || layout.startsLine(span.start))) {
    const blanks = /^[ \t,]*/.exec(layout.slice(span.end, layout.end))?.[0] ?? '';
    draft.replace({ start: span.start, end: span.end + blanks.length }, '');
  } else {
    const blanks = /[ \t,]*$/.exec(layout.slice(Math.max(floor, span.start - 80), span.start))?.[0] ?? '';
    const isWordNext = /\w/.test(layout.slice(span.end, span.end + 1));
    draft.replace({ start: span.start - blanks.length, end: span.end }, isWordNext ? ' ' : '');
  }
}

/** Widens whole lines by a blank one, where leaving it would double a gap or put one at the edge of a block. */
function withBlankLine(layout: Layout, start: number, end: number): Span {
  const above = layout.lineAbove(start);
  const aboveText = above ? layout.slice(above.start, above.end).trim() : undefined;
  const below = /^[^\n\r]*/.exec(layout.slice(end, layout.end))?.[0] ?? '';
  const isLast = end === layout.end || /^\s*[})]/.test(below);
  if (above && aboveText === '' && (isLast || below.trim() === '')) return { start: above.start, end };
  const isFirst = aboveText === undefined || /^[^#]*[{(]$/.test(aboveText);
  return isFirst && below.trim() === ''
    ? { start, end: layout.nextLine(end + below.length) }
    : { start, end };
}

function deleteList(draft: Draft, list: List, layout: Layout): void {
  const span = { start: list.anchor, end: endOfList(list, layout) };
  const items = list.items.map(spanOf).map((item) => ({
    start: item.start,
    end: (layout.startsLine(item.start) && layout.lineEndAfter(item.end)) || item.end,
  }));
  const kept = commentsIn(layout.slice(span.start, span.end), span.start).filter(
    ({ start, text }) =>
      !SILENCING.test(text) && !items.some((item) => item.start < start && start < item.end),
  );
  const lineStart = `\n${layout.indentAt(list.anchor)}`;
  const comments = kept.map(({ text }) => lineStart + text).join('');
  const rest = layout.slice(span.end, span.end + 1);
  const ending = comments && !'\n\r'.includes(rest) ? lineStart : /\w/.test(rest) ? ' ' : '';
  draft.replace(span, comments + ending);
}
