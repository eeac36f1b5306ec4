import { isBuiltIn } from '../model/built-ins.ts';
import { parseCoordinate } from '../model/coordinates.ts';
import { type Element, findElements } from '../model/elements.ts';
import { addTo } from '../model/lists.ts';
import { Outline } from '../model/outline.ts';
import { suggest } from '../model/suggest.ts';
import type { Span } from '../read/parser.ts';
import { fileAt, filesOf, type PlacedFile, placeFiles } from '../read/positions.ts';
import type { SchemaSource } from '../read/source.ts';
import { splitFile } from '../read/split.ts';
import { Layout } from '../text/layout.ts';
import { EditError } from './edit.ts';
import { PatchedText, type Splice, type TextPatch } from './patches.ts';

/** A schema under edit. Splices refer to `outline`, and take effect together at the next `commit`. */
export class Draft {
  outline: Outline;
  readonly #texts: PatchedText[];
  #pending = new Map<PlacedFile, Splice[]>();

  /** @throws SchemaReadError when the source does not parse. An empty one is a fine place to start. */
  constructor(source: SchemaSource) {
    const files = placeFiles(filesOf(source)).map((file) => splitFile(file));
    const [error] = files.flatMap(({ errors }) => errors);
    if (error) throw error;
    this.outline = new Outline(files);
    this.#texts = files.map(({ text }) => new PatchedText(text));
  }

  get patches(): TextPatch[] {
    return this.outline.files.flatMap(({ name: file }, index) =>
      (this.#texts[index]?.splices ?? []).map((splice) => ({ file, ...splice })),
    );
  }

  layoutAt(offset: number): Layout {
    return new Layout(fileAt(this.outline.files, offset));
  }

  /** Line breaks in `text` become the file's own kind. */
  replace({ start, end }: Span, text: string): void {
    const file = fileAt(this.outline.files, start);
    const written = text.includes('\n') ? text.replace(/\r\n?|\n/g, new Layout(file).lineBreak) : text;
    addTo(this.#pending, file, { start: start - file.base, end: end - file.base, text: written });
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  commit(): void {
    if (this.#pending.size === 0) return;
    const earlier = this.outline.files;
    const texts = earlier.map((file, index) => {
      const [splices, patched] = [this.#pending.get(file), this.#texts[index]];
      if (splices) patched?.apply(splices);
      return { name: file.name, text: splices && patched ? patched.text : file.text };
    });
    this.#pending = new Map();
    const files = placeFiles(texts).map((file, index) =>
      splitFile(file, { earlier: earlier[index], isLasting: true }),
    );
    const [error] = files.flatMap(({ errors }) => errors);
    if (error) throw new EditError(`The result would not parse. ${error.message}`);
    this.outline = new Outline(files);
  }

  /** A type's definition comes first, and its extensions after it. */
  findAll(coordinate: string): [Element, ...Element[]] {
    const isExtension = ({ node }: Element): number => Number(node.kind.endsWith('Extension'));
    const [first, ...others] = findElements(this.outline, coordinate).sort(
      (a, b) => isExtension(a) - isExtension(b),
    );
    if (first) return [first, ...others];

    const { top, member, argument } = parseCoordinate(coordinate) ?? {};
    if (!top)
      throw new EditError(`"${coordinate}" is not a schema coordinate, such as User or Query.user(id:).`);
    if (isBuiltIn(top)) throw new EditError(`${top} is built in, and cannot be changed.`);
    const isTopMissing = !this.outline.declares(top);
    const { question } = isTopMissing
      ? suggest(top, [...this.outline.keys()])
      : suggest(
          argument ? '' : (member ?? ''),
          this.outline.signaturesOf(top).map(({ name }) => name),
        );
    throw new EditError(
      `The schema has no ${isTopMissing ? top : coordinate}.${argument && !isTopMissing ? '' : question}`,
    );
  }

  /** For a type, its definition. Of duplicated members, the last. */
  find(coordinate: string): Element {
    const all = this.findAll(coordinate);
    return (all[0].parent && all.at(-1)) || all[0];
  }

  requireFree(coordinate: string): void {
    if (isBuiltIn(coordinate) || findElements(this.outline, coordinate).length > 0) {
      throw new EditError(`The schema already has ${coordinate}.`);
    }
  }
}
