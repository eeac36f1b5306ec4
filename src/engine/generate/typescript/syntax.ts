import type { ElementInfo } from '../../structure.ts';
import { type Lines, listed } from '../code/layout.ts';
import { wordList } from '../code/names.ts';
import { GENERATED_NOTICE, proseLines, quoted, starComment } from '../code/text.ts';
import { translateType } from '../schema/type-text.ts';

export const RESERVED_WORDS = wordList(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`);

export const RESERVED_TYPE_NAMES = [
  ...RESERVED_WORDS,
  ...wordList(`
    abstract any as asserts bigint boolean globalThis infer intrinsic is keyof never number object out readonly string symbol
    type unique unknown`),
];

export const NOTICE = `// ${GENERATED_NOTICE}`;

export const literal = (text: string): string => quoted(text, "'");

/** For a template literal, in which line breaks stay as they are. */
export const templateText = (text: string): string => text.replace(/[\\`]|\$(?=\{)/g, '\\$&');

/** Most descriptions: one trimmed line of ASCII, with no `*` and no `@`. */
const PLAIN = /^(?! )[ -)+-?A-~]+(?<! )$/;

export function docComment(
  { description, deprecationReason }: Partial<Pick<ElementInfo, 'description' | 'deprecationReason'>>,
  ...tags: string[]
): string | undefined {
  if (!description && deprecationReason == null && tags.length === 0) return undefined;
  if (description && deprecationReason == null && tags.length === 0 && PLAIN.test(description))
    return `/** ${description} */`;
  const prose = (text: string): string[] => proseLines(text).map(inert);
  return starComment([
    ...prose(description ?? ''),
    ...(deprecationReason == null
      ? []
      : `@deprecated ${prose(deprecationReason).join('\n')}`.trim().split('\n')),
    ...tags,
  ]);
}

/** Neither the end of a comment, nor an instruction to the compiler such as `@ts-expect-error`. */
export const inert = (line: string): string =>
  line.includes('*/') || line.includes('@')
    ? line.replaceAll('*/', '*\\/').replace(/(?<!\S)@(?=ts-|jsx|internal|deprecated)/g, '\\@')
    : line;

/** `[User!]` as `User[] | null`. */
export function typeText(type: string, named: (name: string) => string): string {
  const orNull = (text: string, isNullable: boolean): string => (isNullable ? `${text} | null` : text);
  return translateType(type, {
    named: (name, isNullable) => orNull(named(name), isNullable),
    list: (item, isNullable) =>
      orNull(/^[^{]* \| |\} \| |\| null$|^\n/.test(item) ? `(${item})[]` : `${item}[]`, isNullable),
  });
}

/** What follows the `=` of a type alias. */
export function unionOf(members: readonly string[]): string {
  const single = members.join(' | ') || 'never';
  if (members.length < 2 || (single.length <= 72 && !single.includes('\n'))) return ` ${single}`;
  return members.map((member) => `\n  | ${member.replaceAll('\n', '\n    ')}`).join('');
}

/** As `block`, for members that are indented already. A large schema has tens of thousands, so they are copied only once. */
export function bodyOf(head: string, members: readonly string[], tail = '}'): string {
  return [head, ...members, tail].join('\n');
}

export const objectOf = (entries: readonly Lines[]): string => listed('{ ', entries, ' }');
export const arrayOf = (items: readonly Lines[]): string => listed('[', items, ']');

/** A last argument that is an object, a list or a function opens on the line of the call. */
export function callOf(callee: string, ...given: (string | false | undefined)[]): string {
  const args = given.filter((each) => typeof each === 'string');
  const head = `${callee}(${args.join(', ')}`.split('\n')[0] as string;
  const hugs = args.slice(0, -1).every((each) => !each.includes('\n')) && /[{[]$/.test(head);
  if (hugs) return `${callee}(${args.join(', ')})`;
  const last = args.at(-1) ?? '';
  const single = `${callee}(${args.join(', ')})`;
  if (single.length > 84 && /^\{ .* \}$/.test(last) && !single.includes('\n')) {
    const opened = listed('{ ', topLevelItems(last.slice(2, -2)), ' }', { alwaysBreaks: true });
    return `${callee}(${[...args.slice(0, -1), opened].join(', ')})`;
  }
  return listed(`${callee}(`, args, ')');
}

export function importOf(names: Iterable<string>, from: string): string | undefined {
  const sorted = [...names].sort((a, b) =>
    a.replace('type ', '').toLowerCase() < b.replace('type ', '').toLowerCase() ? -1 : 1,
  );
  if (sorted.length === 0) return undefined;
  return sorted.every((name) => name.startsWith('type '))
    ? listed(
        'import type { ',
        sorted.map((name) => name.slice(5)),
        ` } from '${from}';`,
      )
    : listed('import { ', sorted, ` } from '${from}';`);
}

export const jsonFile = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Splits code at the commas that are in no brackets and no string. */
function topLevelItems(code: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of code.matchAll(/'(?:\\.|[^'\\])*'|[()[\]{},]/g)) {
    if (token === ',' && depth === 0) {
      items.push(code.slice(start, index).trim());
      start = index + 1;
    } else if (token.length === 1 && token !== ',') depth += '([{'.includes(token) ? 1 : -1;
  }
  return [...items, code.slice(start).trim()];
}
