/** Replaces the characters from `start` up to `end`, which count UTF-16 code units from the start of the file. */
export interface TextPatch {
  /** Null when the schema was given as one text. */
  file: string | null;
  start: number;
  end: number;
  text: string;
}

export type Splice = Omit<TextPatch, 'file'>;

/** A stretch of the text, with its offset in the original unless it was put in later. */
interface Piece {
  text: string;
  origin: number | null;
}

/** A text that is spliced again and again, and can tell the sum of it as splices of the original. */
export class PatchedText {
  readonly #original: string;
  #pieces: Piece[];

  constructor(text: string) {
    this.#original = text;
    this.#pieces = [{ text, origin: 0 }];
  }

  get text(): string {
    return this.#pieces.map(({ text }) => text).join('');
  }

  /** The offsets are all into the present text. Where splices overlap, what either removes is removed. */
  apply(splices: readonly Splice[]): void {
    const waiting = this.#pieces.toReversed();
    const pieces: Piece[] = [];
    let position = 0;
    const advance = (to: number, keep: boolean): void => {
      while (position < to && waiting.length > 0) {
        const { text, origin } = waiting.pop() as Piece;
        const length = Math.min(text.length, to - position);
        if (keep && length > 0) pieces.push({ text: text.slice(0, length), origin });
        if (length < text.length)
          waiting.push({ text: text.slice(length), origin: origin === null ? null : origin + length });
        position += length;
      }
    };
    for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      advance(start, true);
      advance(end, false);
      pieces.push({ text, origin: null });
    }
    advance(Number.POSITIVE_INFINITY, true);
    this.#pieces = pieces;
  }

  /** In order, and apart from one another. */
  get splices(): Splice[] {
    const splices: Splice[] = [];
    let start = 0;
    let inserted = '';
    for (const { text, origin } of [...this.#pieces, { text: '', origin: this.#original.length }]) {
      if (origin === null) {
        inserted += text;
        continue;
      }
      if (inserted !== this.#original.slice(start, origin))
        splices.push({ start, end: origin, text: inserted });
      start = origin + text.length;
      inserted = '';
    }
    return splices;
  }
}
