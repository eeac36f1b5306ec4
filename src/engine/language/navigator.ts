import { findReferences } from '../edit/references.ts';
import { ownerOf, parseCoordinate } from '../model/coordinates.ts';
import { anchorOf, elementAt, findElements, usedName, usesOf } from '../model/elements.ts';
import { Outline, SCHEMA_KEY } from '../model/outline.ts';
import { endOf, parseDefinition } from '../read/definition.ts';
import { type Span, spanOf } from '../read/parser.ts';
import { indexAt, positionOf } from '../read/positions.ts';
import { splitFile } from '../read/split.ts';
import { SchemaStructure } from '../structure.ts';
import type { DefinitionInfo } from './definitions.ts';

export interface Place extends Span {
  /** The element that it is in. */
  coordinate: string;
  line: number;
}

/** What brings a copy of the definitions up to date. */
export interface DefinitionsUpdate {
  order: string[];
  changed: DefinitionInfo[];
}

/** Finds things in one text that parses, by offset or by coordinate. Unlike a schema, the text may be empty. */
export class Navigator {
  readonly text: string;
  readonly #outline: Outline;

  private constructor(text: string, outline: Outline) {
    this.text = text;
    this.#outline = outline;
  }

  /** Undefined when the text does not parse. What it has in common with `earlier` is not read again. */
  static read(text: string, earlier?: Navigator): Navigator | undefined {
    const file = splitFile(
      { name: null, text, base: 0 },
      { earlier: earlier ? earlier.#outline.files[0] : undefined, isLasting: true },
    );
    return file.errors.length === 0 ? new Navigator(text, new Outline([file])) : undefined;
  }

  definitionsSince(earlier: Navigator | undefined): DefinitionsUpdate {
    const outline = this.#outline;
    const before = earlier ? earlier.#outline : undefined;
    const hasSameRoots = before && String([...before.roots]) === String([...outline.roots]);
    const defined = new Set([...outline.typeNames(), ...outline.directiveNames()]);
    const order = [...outline.keys()].filter((key) => key !== SCHEMA_KEY && defined.has(key));
    const keys = order.filter((key) => !(hasSameRoots && outline.hasSameText(before, key)));
    if (keys.length === 0) return { order, changed: [] };

    const structure = new SchemaStructure(this.text);
    const directives = keys.some((key) => key.startsWith('@')) ? structure.directives() : [];
    const changed = keys.flatMap((key): DefinitionInfo | DefinitionInfo[] => {
      const directive = directives.find(({ coordinate }) => coordinate === key);
      return directive ? { ...directive, kind: 'DIRECTIVE' } : (structure.type(key) ?? []);
    });
    return { order, changed };
  }

  /** The innermost element at an offset. The end of an element counts as in it. */
  elementAt(offset: number): string | undefined {
    return this.#elementAt(offset)?.coordinate;
  }

  /** What the name at an offset stands for: the type or directive that it refers to, or else the element there. */
  symbolAt(offset: number): string | undefined {
    const element = this.#elementAt(offset);
    const touches = ({ start, end }: Span): boolean => start <= offset && offset <= end;
    const use =
      element &&
      usesOf(element.node).find((node) => touches({ ...spanOf(node.name), start: spanOf(node).start }));
    return use ? usedName(use) : element?.coordinate;
  }

  /** Where an element's name stands or, if the text lacks it, that of the nearest one that would hold it. */
  definitionOf(coordinate: string): Span | undefined {
    const elements = findElements(this.#outline, coordinate);
    const node = (elements.find(({ node }) => !node.kind.endsWith('Extension')) ?? elements[0])?.node;
    if (!node) return ownerOf(coordinate) === coordinate ? undefined : this.definitionOf(ownerOf(coordinate));
    return 'name' in node ? spanOf(node.name) : { start: anchorOf(node), end: anchorOf(node) };
  }

  isDuplicated(coordinate: string): boolean {
    return (
      findElements(this.#outline, coordinate).filter(({ node }) => !node.kind.endsWith('Extension')).length >
      1
    );
  }

  /** Every mention that a rename would change, and the fields that implement an interface's field. */
  usesOf(coordinate: string): Place[] {
    const outline = this.#outline;
    const { top = '', member } = parseCoordinate(coordinate) ?? {};
    const implementers = member && outline.kindOf(top) === 'interface' ? outline.subtypesOf(top) : [];
    const implementations = implementers
      .flatMap((type) => findElements(outline, type + coordinate.slice(top.length)))
      .flatMap((from) => ('name' in from.node ? { from, name: spanOf(from.node.name) } : []));
    return [...findReferences(outline, [coordinate]), ...implementations]
      .map(({ from, name: { start, end } }) => ({
        coordinate: from.coordinate,
        start,
        end,
        line: positionOf(outline.files, start).line,
      }))
      .sort((a, b) => a.start - b.start);
  }

  #elementAt(offset: number): ReturnType<typeof elementAt> | undefined {
    const { definitions } = this.#outline;
    const definition = definitions[indexAt(definitions, offset, ({ start }) => start)];
    if (!definition || definition.kind === 'executable' || offset > endOf(definition)) return undefined;
    const node = parseDefinition(definition);
    const [here, before] = [elementAt(node, offset), elementAt(node, Math.max(definition.start, offset - 1))];
    return before.coordinate.length > here.coordinate.length && before.coordinate.startsWith(here.coordinate)
      ? before
      : here;
  }
}
