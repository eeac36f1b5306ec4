import type { Position, SchemaSource } from './source.ts';

/** A file with its place in the one run of offsets that all of a schema's files share. */
export interface PlacedFile {
  name: string | null;
  text: string;
  base: number;
}

export function placeFiles(source: SchemaSource): PlacedFile[] {
  if (typeof source !== 'string' && !Array.isArray(source)) {
    throw new TypeError('A schema is text, or a list of { name, text }. decodeText turns bytes into text.');
  }
  const files: readonly Omit<PlacedFile, 'base'>[] =
    typeof source === 'string' ? [{ name: null, text: source }] : source;
  let next = 0;
  return files.map(({ name, text }) => {
    const base = next;
    next += text.length + 1;
    // Editors do not count a byte-order mark as a column.
    return { name, base, text: text.startsWith('\uFEFF') ? text.slice(1) : text };
  });
}

export function positionOf(files: readonly PlacedFile[], offset: number): Position | null {
  const file = files.findLast(({ base }) => base <= offset);
  return file ? positionIn(file, offset - file.base) : null;
}

export function positionIn(file: PlacedFile, offset: number): Position {
  const starts = lineStarts(file);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { file: file.name, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

const lineStartsByFile = new WeakMap<PlacedFile, number[]>();

function lineStarts(file: PlacedFile): number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(file.text)) starts.push(lineBreak.lastIndex);
    lineStartsByFile.set(file, starts);
  }
  return starts;
}
