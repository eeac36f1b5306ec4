import { GraphQLError } from 'graphql';
import { type Definition, definitionKindOf, definitionNameOf, endOf } from './definition.ts';
import { SchemaReadError } from './error.ts';
import { SchemaParser, spanOf } from './parser.ts';
import { carryLineStarts, indexAt, type PlacedFile, positionIn } from './positions.ts';
import { skimDefinition, skipSpace } from './skim.ts';
import { type Difference, detached, differenceOf, interned } from './strings.ts';

export interface SplitFile extends PlacedFile {
  definitions: Definition[];
  errors: SchemaReadError[];
}

const MAX_SYNTAX_ERRORS = 20;

/** Where reading starts again after a syntax error: a line that plainly opens a type. */
const RESTART = /^(?:extend )?(?:type|interface|input|enum|union) \w+ *(?:[{=@]|implements )/gm;

export interface SplitOptions {
  /** An earlier state of the file, with no errors. Then only the stretch around the change is read. */
  earlier?: SplitFile | undefined;
  /** The definitions will outlive the text, so they must not be slices of it. */
  isLasting?: boolean | undefined;
}

/** Cuts a file into its definitions. */
export function splitFile(file: PlacedFile, { earlier, isLasting }: SplitOptions = {}): SplitFile {
  const { text, base } = file;
  const difference = earlier && differenceOf(earlier.text, text);
  const reusable = difference && reusableParts(file, earlier, difference);
  const last = reusable?.head.at(-1);
  const split: SplitFile = { ...file, definitions: reusable?.head ?? [], errors: [] };
  if (difference) carryLineStarts(earlier, split, difference);
  // graphql-js refuses a lone surrogate wherever it stands, and the patterns would let one through.
  if (!text.isWellFormed()) {
    const position = positionIn(file, text.search(/\p{Surrogate}/u));
    return { ...split, errors: [new SchemaReadError('This is half of a Unicode character.', position)] };
  }

  let offset = skipSpace(text, last ? endOf(last) - base : 0);
  while (offset < text.length) {
    const tail = reusable?.tailFrom(offset);
    if (tail) return Object.assign(split, { definitions: split.definitions.concat(tail) });
    try {
      const definition = skim(file, offset) ?? parse(file, offset);
      split.definitions.push(isLasting ? copyOf(definition) : definition);
      offset = skipSpace(text, endOf(definition) - base);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      const at = offset + (error.positions?.[0] ?? 0);
      const otherFormat = describeOtherFormat(text);
      split.errors.push(new SchemaReadError(otherFormat ?? error.message, positionIn(split, at)));
      if (otherFormat || split.errors.length === MAX_SYNTAX_ERRORS) break;
      RESTART.lastIndex = at + 1;
      offset = RESTART.exec(text)?.index ?? text.length;
    }
  }
  return split;
}

function skim({ text, base }: PlacedFile, offset: number): Definition | null {
  const skimmed = skimDefinition(text, offset);
  if (!skimmed) return null;
  return {
    kind: skimmed.kind,
    name: skimmed.name,
    isExtension: false,
    interfaces: skimmed.interfaces,
    start: base + offset,
    text: text.slice(offset, skimmed.end),
  };
}

function parse({ text, base }: PlacedFile, offset: number): Definition {
  const node = new SchemaParser(text.slice(offset), offset).parseFirstDefinition();
  const { start, end } = spanOf(node);
  const interfaces = ('interfaces' in node && node.interfaces) || [];
  return {
    kind: definitionKindOf(node),
    name: definitionNameOf(node),
    isExtension: node.kind.endsWith('Extension'),
    interfaces: interfaces.map(({ name }) => name.value),
    start: base + start,
    text: text.slice(start, end),
  };
}

function copyOf(definition: Definition): Definition {
  const { name, interfaces, text } = definition;
  return { ...definition, name: interned(name), interfaces: interfaces.map(interned), text: detached(text) };
}

interface ReusableParts {
  head: Definition[];
  /** The definitions from an offset to the end of the file, if they are as they were. */
  tailFrom(offset: number): Definition[] | undefined;
}

function reusableParts(
  { base }: PlacedFile,
  earlier: SplitFile,
  { start, end, growth }: Difference,
): ReusableParts {
  const { definitions } = earlier;
  const indexOf = (offset: number): number =>
    indexAt(definitions, earlier.base + offset, (each) => each.start);
  const moved = (part: Definition[], by: number): Definition[] =>
    by === 0 ? part : part.map((definition) => ({ ...definition, start: definition.start + by }));

  // The definition before the changed one is read again, since where it ends depends on what follows it.
  const kept = Math.max(0, indexOf(start) - 1);
  return {
    head: moved(definitions.slice(0, kept), base - earlier.base),
    tailFrom(offset) {
      const index = offset < end ? -1 : indexOf(offset - growth);
      if (definitions[index]?.start !== earlier.base + offset - growth) return undefined;
      return moved(definitions.slice(index), base - earlier.base + growth);
    },
  };
}

function describeOtherFormat(text: string): string | null {
  if (/^\s*</.test(text)) return 'This is HTML or XML, not a GraphQL schema. Is it an error or sign-in page?';
  if (/^\s*(\[|\{\s*("|\}\s*$))/.test(text)) return 'This is JSON, not GraphQL SDL.';
  return null;
}
