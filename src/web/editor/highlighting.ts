import { RangeSetBuilder, type Text } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import { type Role, Scanner, type Token } from '../../engine/language/scanner.ts';

const marks = new Map<Role, Decoration>();

function markFor(role: Role): Decoration {
  if (!marks.has(role)) marks.set(role, Decoration.mark({ class: `sdl-${role}` }));
  return marks.get(role) as Decoration;
}

/** Colours what is in view. It scans from the end of the nearest definition, so a keystroke costs the same in a text of any size. */
class Highlighter {
  decorations: DecorationSet;
  /** The ends of the definitions that have been scanned, in order. */
  readonly #boundaries = [0];

  constructor(view: EditorView) {
    this.decorations = this.#decorate(view);
  }

  update({ changes, docChanged, viewportChanged, view }: ViewUpdate): void {
    changes.iterChangedRanges((from) => {
      this.#boundaries.length = this.#boundaries.findLastIndex((offset) => offset <= from) + 1;
    });
    if (docChanged || viewportChanged) this.decorations = this.#decorate(view);
  }

  /** Visits at least the tokens between two offsets, and gives the scanner as it is at the second. */
  scan(doc: Text, from: number, to: number, visit: (token: Token) => void): Scanner {
    const base = this.#boundaries.findLast((offset) => offset <= from) ?? 0;
    const text = doc.sliceString(base, to);
    const scanner = new Scanner(text);
    for (let token = scanner.next(); token; token = scanner.next()) {
      const end = base + token.end;
      if (end >= from) visit({ role: token.role, start: base + token.start, end });
      const isBoundary = scanner.nesting === '' && token.role === 'punctuation' && text[token.start] === '}';
      if (isBoundary && end > (this.#boundaries.at(-1) ?? 0)) this.#boundaries.push(end);
    }
    return scanner;
  }

  #decorate({ state, visibleRanges }: EditorView): DecorationSet {
    const builder = new RangeSetBuilder<Decoration>();
    for (const { from, to } of visibleRanges) {
      this.scan(state.doc, from, to, ({ start, end, role }) => {
        if (end > from) builder.add(Math.max(from, start), end, markFor(role));
      });
    }
    return builder.finish();
  }
}

export const highlighting = ViewPlugin.fromClass(Highlighter, {
  decorations: ({ decorations }) => decorations,
});
