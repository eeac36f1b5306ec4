import type { Span } from '../read/parser.ts';
import type { PlacedFile } from '../read/positions.ts';
import { skipSpace } from '../read/skim.ts';

const REST_OF_LINE = /[ \t,]*(?:#[^\n\r]*)?(?=[\n\r]|$)/y;

/** How a file is laid out, so that an edit can look as if its author had made it. Offsets are the schema's. */
export class Layout {
  readonly #text: string;
  readonly #base: number;

  constructor({ text, base }: PlacedFile) {
    this.#text = text;
    this.#base = base;
  }

  get start(): number {
    return this.#base + Number(this.#text.startsWith('\uFEFF'));
  }

  get end(): number {
    return this.#base + this.#text.length;
  }

  get lineBreak(): string {
    return /\r\n?|\n/.exec(this.#text)?.[0] ?? '\n';
  }

  get indentUnit(): string {
    return /\{[ \t]*(?:#.*)?[\n\r]+([ \t]+)\S/.exec(this.#text)?.[1] ?? '  ';
  }

  get prefersBlockStrings(): boolean {
    return this.#text.includes('"""');
  }

  slice(start: number, end: number): string {
    return this.#text.slice(Math.max(0, start - this.#base), end - this.#base);
  }

  /** The start of the next token. */
  skipSpace(offset: number): number {
    return this.#base + skipSpace(this.#text, offset - this.#base);
  }

  /** The start of the spaces and tabs that end at an offset. */
  beforeBlanks(offset: number): number {
    let start = offset;
    while (start > this.start && ' \t'.includes(this.slice(start - 1, start))) start--;
    return start;
  }

  lineStart(offset: number): number {
    let start = offset;
    while (start > this.start && !'\n\r'.includes(this.slice(start - 1, start))) start--;
    return start;
  }

  startsLine(offset: number): boolean {
    const start = this.beforeBlanks(offset);
    return start === this.start || '\n\r'.includes(this.slice(start - 1, start));
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.slice(this.lineStart(offset), offset))?.[0] ?? '';
  }

  /** Where the line ends, if nothing but a comment stands between an offset and there. */
  lineEndAfter(offset: number): number | undefined {
    REST_OF_LINE.lastIndex = offset - this.#base;
    return REST_OF_LINE.test(this.#text) ? this.#base + REST_OF_LINE.lastIndex : undefined;
  }

  hasOwnLines({ start, end }: Span): boolean {
    return this.startsLine(start) && this.lineEndAfter(end) !== undefined;
  }

  /** `offset` is the start of a line. Gives the line before it, without its line break. */
  lineAbove(offset: number): Span | undefined {
    if (offset <= this.start) return undefined;
    const end = offset - (this.slice(offset - 2, offset) === '\r\n' ? 2 : 1);
    return { start: this.lineStart(end), end };
  }

  /** The start of the line after the one that ends at an offset. */
  nextLine(lineEnd: number): number {
    return Math.min(this.end, lineEnd + (this.slice(lineEnd, lineEnd + 2) === '\r\n' ? 2 : 1));
  }

  /** The start of the comment lines right above an offset's line, or of that line. None starts before `floor`. */
  commentsAbove(offset: number, floor: number, pattern = /^[ \t]*#/): number {
    let start = this.lineStart(offset);
    for (let line = this.lineAbove(start); line && line.start >= floor; line = this.lineAbove(start)) {
      if (!pattern.test(this.slice(line.start, line.end))) break;
      start = line.start;
    }
    return start;
  }
}

/** Indents each line that is not empty. */
export function indented(text: string, indent: string): string {
  return text.replace(/(^|[\n\r])(?=[^\n\r])/g, `$1${indent}`);
}
