import { type Definition, KEYWORDS, type PlacedSignature, type TypeKind } from './definition.ts';
import * as grammar from './grammar.ts';

interface Skimmed {
  kind: TypeKind;
  name: string;
  interfaces: string[];
  end: number;
}

const KINDS_BY_KEYWORD = new Map(Object.entries(KEYWORDS).map(([kind, word]) => [word, kind as TypeKind]));

const MEMBERS: Partial<Record<TypeKind, RegExp>> = {
  object: grammar.FIELD,
  interface: grammar.FIELD,
  input: grammar.INPUT_FIELD,
  enum: grammar.ENUM_VALUE,
};

class Cursor {
  /** For the same reason as `SchemaParser.specimens`. */
  static readonly specimen = new Cursor('', 0);

  readonly #text: string;
  offset: number;

  constructor(text: string, offset: number) {
    this.#text = text;
    this.offset = offset;
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.#text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.#text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }
}

export function skipSpace(text: string, offset: number): number {
  const cursor = new Cursor(text, offset);
  cursor.skip(grammar.SPACE);
  return cursor.offset;
}

/**
 * Recognises the type definition at an offset, and adds its members to `signatures` if that is given.
 * Null means only that the parser has to decide.
 */
export function skimDefinition(text: string, offset: number, signatures?: PlacedSignature[]): Skimmed | null {
  const cursor = new Cursor(text, offset);
  const [, keyword = '', name = ''] = cursor.take(grammar.HEADER) ?? [];
  const kind = KINDS_BY_KEYWORD.get(keyword);
  if (!kind) return null;

  const member = MEMBERS[kind];
  const implemented = member === grammar.FIELD ? cursor.take(grammar.INTERFACES)?.[0] : undefined;
  cursor.skip(grammar.APPLIED_DIRECTIVES);
  if (kind === 'union') cursor.skip(grammar.UNION_MEMBERS);
  if (member && cursor.skip(grammar.OPENING_BRACE) && !skimMembers(cursor, member, signatures)) return null;

  const end = cursor.offset;
  if (!cursor.skip(grammar.BOUNDARY)) return null;
  const interfaces =
    implemented
      ?.replace(/#[^\n\r]*/g, '')
      .match(/\w+/g)
      ?.slice(1) ?? [];
  return { kind, name, interfaces, end };
}

export function signaturesIn(definition: Definition): readonly PlacedSignature[] | undefined {
  if (definition.signatures) return definition.signatures;
  const signatures: PlacedSignature[] = [];
  if (skimDefinition(definition.text, 0, signatures)) definition.signatures = signatures;
  return definition.signatures;
}

function skimMembers(cursor: Cursor, member: RegExp, signatures: PlacedSignature[] | undefined): boolean {
  const start = cursor.offset;
  if (signatures) {
    for (let match = cursor.take(member); match; match = cursor.take(member)) {
      signatures.push({ name: match[1] ?? '', type: match[2] ?? '', start: match.index, end: cursor.offset });
    }
  } else {
    while (cursor.skip(member));
  }
  return cursor.offset > start && cursor.skip(grammar.CLOSING_BRACE);
}
