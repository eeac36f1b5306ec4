/** Lines of code. What is false or missing is left out, so that a line can stand behind a condition. */
export type Lines = string | false | null | undefined | readonly Lines[];

/** Code is laid out without knowing its indentation, so this leaves room for some within 100 columns. */
const WIDTH = 84;

function piecesOf(parts: readonly Lines[], pieces: string[] = []): string[] {
  for (const part of parts) {
    if (typeof part === 'string') pieces.push(part);
    else if (part) piecesOf(part, pieces);
  }
  return pieces;
}

export function lines(...parts: Lines[]): string {
  return piecesOf(parts).join('\n');
}

/** With an empty line between them. */
export function paragraphs(...parts: Lines[]): string {
  return piecesOf(parts).filter(Boolean).join('\n\n');
}

export function fileOf(...parts: Lines[]): string {
  const pieces = piecesOf(parts).filter(Boolean);
  // The last line ending goes in before the join, or a large file would be copied twice.
  pieces.push(`${pieces.pop() ?? ''}\n`);
  return pieces.join('\n\n');
}

export function indent(text: string, unit = '  '): string {
  return text && unit + text.replace(/\n(?=[^\n])/g, `\n${unit}`);
}

export function block(head: string, body: Lines, tail = '}', unit = '  '): string {
  const inside = lines(body);
  return inside ? `${head}\n${indent(inside, unit)}\n${tail}` : head + tail;
}

interface ListStyle {
  unit?: string;
  /** Java and C# allow no comma after the last item. */
  endsBare?: boolean;
  alwaysBreaks?: boolean;
}

/** Items between brackets: on one line if they fit, and otherwise on one each. `open` can end in a space, as in `{ `. */
export function listed(open: string, parts: readonly Lines[], close: string, style: ListStyle = {}): string {
  const items = piecesOf(parts);
  if (items.length === 0) return open.trimEnd() + close.trimStart();
  const single = open + items.join(', ') + close;
  if (single.length <= WIDTH && !single.includes('\n') && !style.alwaysBreaks) return single;
  return block(
    open.trimEnd(),
    items.join(',\n') + (style.endsBare ? '' : ','),
    close.trimStart(),
    style.unit,
  );
}
