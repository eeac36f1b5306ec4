import { anchorOf, type ElementNode, elementsOf } from '../model/elements.ts';
import { remembered } from '../model/lists.ts';
import { keyOf, type Outline } from '../model/outline.ts';
import { type Comment, commentsIn } from '../read/comments.ts';
import { type Definition, endOf } from '../read/definition.ts';
import { type Span, spanOf } from '../read/parser.ts';
import { indexAt } from '../read/positions.ts';
import type { SplitFile } from '../read/split.ts';

const MARK = 'schemaloom-ignore';
const INSTRUCTION = /^#\s*schemaloom-ignore(-file)?(?:\s+(.*))?$/s;

export interface Silence extends Span {
  /** None means every rule that can be silenced. */
  rules: string[];
  /** The offset of the comment. */
  at: number;
  /** The nearest one that covers all of this one. */
  outer?: Silence | undefined;
}

/** What `# schemaloom-ignore` and `# schemaloom-ignore-file` comments cover. */
export function findSilences(outline: Outline): Silence[] {
  const silences = readSilences(outline).sort((a, b) => a.start - b.start || b.end - a.end);
  silences.forEach((silence, index) => {
    silence.outer = silences[index - 1];
    while (silence.outer && silence.outer.end < silence.end) silence.outer = silence.outer.outer;
  });
  return silences;
}

export function isSilenced(silences: readonly Silence[], rule: string, offset: number): boolean {
  let silence = silences[indexAt(silences, offset, ({ start }) => start)];
  for (; silence; silence = silence.outer) {
    if (offset < silence.end && (silence.rules.length === 0 || silence.rules.includes(rule))) return true;
  }
  return false;
}

function readSilences(outline: Outline): Silence[] {
  return outline.files.flatMap((file) =>
    markedComments(file).flatMap((comment) => {
      const [instruction, wholeFile, rest = ''] = INSTRUCTION.exec(comment.text) ?? [];
      if (!instruction) return [];
      const rules = rest.replace(/(^|\s)--.*/s, '').match(/[^\s,]+/g) ?? [];
      const node = wholeFile ? undefined : subjectOf(outline, file, comment);
      const { start, end } = node ? spanOf(node) : { start: file.base, end: file.base + file.text.length };
      return wholeFile || node ? { start, end, rules, at: comment.start } : [];
    }),
  );
}

/** Only the stretch around each mark is lexed, to tell a comment from a description that quotes one. */
function markedComments({ text, base, definitions }: SplitFile): Comment[] {
  const comments: Comment[] = [];
  for (let mark = text.indexOf(MARK); mark !== -1; ) {
    const index = indexAt(definitions, base + mark, ({ start }) => start);
    const from = (definitions[index]?.start ?? base) - base;
    const to = (definitions[index + 1]?.start ?? base + text.length) - base;
    for (const comment of commentsIn(text.slice(from, to), base + from)) comments.push(comment);
    mark = text.indexOf(MARK, to);
  }
  return comments;
}

/** A comment on a line of its own is about the next element. One that ends a line is about that line's. */
function subjectOf(outline: Outline, file: SplitFile, comment: Comment): ElementNode | undefined {
  const { definitions, text, base } = file;
  const index = indexAt(definitions, comment.start, ({ start }) => start);
  const current = definitions[index];
  const isInside = current && comment.start < endOf(current);
  const nodes = elementNodesOf(outline, isInside || comment.isTrailing ? current : definitions[index + 1]);
  const last = indexAt(nodes, comment.start, anchorOf);
  if (!comment.isTrailing) return nodes[last + 1];

  const lineStart = base + lastLineBreak(text, comment.start - base);
  const firstOnLine = indexAt(nodes, lineStart, anchorOf) + 1;
  if (firstOnLine <= last) return nodes[firstOnLine];
  return (
    nodes.find((node) => spanOf(node).end > lineStart && spanOf(node).end <= comment.start) ?? nodes[last]
  );
}

function lastLineBreak(text: string, before: number): number {
  let offset = before - 1;
  while (offset >= 0 && text[offset] !== '\n' && text[offset] !== '\r') offset--;
  return offset;
}

const elementNodes = new WeakMap<object, ElementNode[]>();

function elementNodesOf(outline: Outline, definition: Definition | undefined): ElementNode[] {
  const top =
    definition && outline.nodesOf(keyOf(definition)).find((node) => spanOf(node).start === definition.start);
  return top ? remembered(elementNodes, top, () => elementsOf([top]).map(({ node }) => node)) : [];
}
