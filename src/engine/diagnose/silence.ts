import { anchorOf, type Element, type ElementNode, elementsOf } from '../model/elements.ts';
import { remembered } from '../model/lists.ts';
import { keyOf, type Outline } from '../model/outline.ts';
import { type Comment, commentsIn } from '../read/comments.ts';
import { type Definition, endOf } from '../read/definition.ts';
import { type Span, spanOf } from '../read/parser.ts';
import { indexAt } from '../read/positions.ts';
import type { SplitFile } from '../read/split.ts';

/** Between files that were joined into one text, so that `ignore-file` still covers only its own. */
export const FILE_SEAM = '# schemaloom-next-file';

const MARK = 'schemaloom-';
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
  return outline.files.flatMap((file) => {
    const comments = markedComments(file);
    const seams = comments.filter(({ text }) => text.trimEnd() === FILE_SEAM).map(({ start }) => start);
    const bounds = [file.base, ...seams, file.base + file.text.length];
    return comments.flatMap((comment) => {
      const [instruction, wholeFile, rest = ''] = INSTRUCTION.exec(comment.text) ?? [];
      const node = instruction && !wholeFile ? subjectOf(outline, file, comment) : undefined;
      if (!node && !wholeFile) return [];
      const [from = 0, to = 0] = bounds.slice(indexAt(bounds, comment.start, Number));
      const { start, end } = node ? spanOf(node) : { start: from, end: to };
      const rules = rest.replace(/(^|\s)--.*/s, '').match(/[^\s,]+/g) ?? [];
      return { start, end, rules, at: comment.start };
    });
  });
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

/** A comment on a line of its own is about the next element. One that ends a line is about the one before it. */
function subjectOf(outline: Outline, file: SplitFile, comment: Comment): ElementNode | undefined {
  const { definitions } = file;
  const index = indexAt(definitions, comment.start, ({ start }) => start);
  const current = definitions[index];
  const isInside = current && comment.start < endOf(current);
  const elements = elementsIn(outline, isInside || comment.isTrailing ? current : definitions[index + 1]);
  const last = indexAt(elements, comment.start, ({ node }) => anchorOf(node));
  if (!comment.isTrailing) return elements[last + 1]?.node;

  let subject = elements[last];
  const hasEnded = ({ node }: Element): boolean => spanOf(node).end <= comment.start;
  while (subject?.parent && hasEnded(subject.parent)) subject = subject.parent;
  return subject?.node;
}

const elementsByNode = new WeakMap<object, Element[]>();

function elementsIn(outline: Outline, definition: Definition | undefined): Element[] {
  const top =
    definition && outline.nodesOf(keyOf(definition)).find((node) => spanOf(node).start === definition.start);
  return top ? remembered(elementsByNode, top, () => elementsOf([top])) : [];
}
