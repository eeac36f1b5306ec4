import type { Position, SchemaSource } from './source.ts';
import type { Difference } from './strings.ts';

/** A file with its place in the one run of offsets that all of a schema's files share. */
export interface PlacedFile {
  name: string | null;
  text: string;
  base: number;
  introspected?: boolean;
}

export type UnplacedFile = Omit<PlacedFile, 'base'>;

export function filesOf(source: SchemaSource): readonly UnplacedFile[] {
  if (typeof source === 'string') return [{ name: null, text: source }];
  if (Array.isArray(source)) return source;
  throw new TypeError('A schema is text, or a list of { name, text }. decodeText turns bytes into text.');
}

export function placeFiles(files: readonly UnplacedFile[]): PlacedFile[] {
  let next = 0;
  return files.map((file) => {
    const base = next;
    next += file.text.length + 1;
    return { ...file, base };
  });
}

/** In a list sorted by `startOf`, the index of the last item that starts at or before an offset, or -1. */
export function indexAt<Item>(
  items: readonly Item[],
  offset: number,
  startOf: (item: Item) => number,
): number {
  let low = -1;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(items[middle] as Item) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function fileAt(files: readonly PlacedFile[], offset: number): PlacedFile {
  return files[indexAt(files, offset, ({ base }) => base)] as PlacedFile;
}

export function positionOf(files: readonly PlacedFile[], offset: number): Position {
  const file = fileAt(files, offset);
  return positionIn(file, offset - file.base);
}

export function positionIn(file: PlacedFile, offset: number): Position {
  const starts = lineStarts(file);
  const line = Math.max(0, indexAt(starts, offset, Number));
  return { file: file.name, line: line + 1, column: Math.max(0, offset - (starts[line] ?? 0)) + 1 };
}

const lineStartsByFile = new WeakMap<PlacedFile, number[]>();

function lineStarts(file: PlacedFile): number[] {
  const starts = lineStartsByFile.get(file) ?? [
    firstColumn(file),
    ...afterLineBreaks(file.text, 0, file.text.length),
  ];
  lineStartsByFile.set(file, starts);
  return starts;
}

/** Spares a changed file the search for all of its lines. */
export function carryLineStarts(
  earlier: PlacedFile,
  file: PlacedFile,
  { start, end, growth }: Difference,
): void {
  const old = lineStartsByFile.get(earlier);
  if (!old) return;
  // The character before the change may have become half of a CRLF, or stopped being one.
  const from = Math.max(0, start - 1);
  const head = old.slice(1, indexAt(old, from, Number) + 1);
  const tail = old
    .slice(Math.max(1, indexAt(old, end - growth, Number) + 1))
    .map((offset) => offset + growth);
  lineStartsByFile.set(file, [firstColumn(file)].concat(head, afterLineBreaks(file.text, from, end), tail));
}

/** Editors do not count a byte-order mark as a column. */
function firstColumn({ text }: PlacedFile): number {
  return text.startsWith('\uFEFF') ? 1 : 0;
}

function afterLineBreaks(text: string, from: number, to: number): number[] {
  const offsets: number[] = [];
  const lineBreak = /\n|\r(?!\n)/g;
  lineBreak.lastIndex = from;
  while (lineBreak.test(text) && lineBreak.lastIndex <= to) offsets.push(lineBreak.lastIndex);
  return offsets;
}
