import { camelCase, pascalCase, wordsOf } from '../../model/words.ts';
import { isReservedFileName } from '../output.ts';

/** Hands out identifiers that differ from each other and from a language's reserved words. */
export class Scope {
  readonly #taken: Set<string>;
  readonly #fold: (name: string) => string;

  /** `fold` gives the same for two names that must not stand together, as on a disk that ignores case. */
  constructor(reserved: Iterable<string> = [], fold: (name: string) => string = (name) => name) {
    this.#fold = fold;
    this.#taken = new Set(Array.from(reserved, fold));
  }

  has(name: string): boolean {
    return this.#taken.has(this.#fold(name));
  }

  /** The first of the candidates that is free, or else the first with a number. */
  claim(wanted: string, ...fallbacks: string[]): string {
    let name = [wanted, ...fallbacks].find((each) => !this.has(each));
    const joint = /\d$/.test(wanted) ? '_' : '';
    for (let number = 2; name === undefined || this.has(name); number++) name = wanted + joint + number;
    this.#taken.add(this.#fold(name));
    return name;
  }

  /**
   * An identifier for each name. One that conversion leaves as it is comes first, and the rest in the order of the alphabet,
   * so that moving definitions about renames nothing. `escape` gives the language's usual way round a reserved word.
   */
  claimAll(
    names: readonly string[],
    convert: (name: string) => string = (name) => name,
    escaped: (name: string) => string = (name) => `${name}_`,
  ): (name: string) => string {
    const wishes = names.map((name) => ({ name, wanted: convert(name) }));
    const isReserved = new Set(wishes.filter(({ wanted }) => this.has(wanted)));
    const rank = (wish: (typeof wishes)[number]): number =>
      isReserved.has(wish) ? 2 : Number(wish.name !== wish.wanted);
    const given = new Map<string, string>();
    for (const wish of wishes.sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1)))
      given.set(wish.name, this.claim(isReserved.has(wish) ? escaped(wish.wanted) : wish.wanted));
    return (name) => given.get(name) ?? name;
  }
}

export const ignoringCase = (name: string): string => name.toLowerCase();

export const wordList = (words: string): string[] => words.trim().split(/\s+/);

/** A name such as `_` or `_3d` has no word that an identifier can begin with. */
function leadingWords(name: string): string[] {
  const words = wordsOf(name);
  return /^[a-z]/.test(words[0] ?? '') ? words : ['x', ...words];
}

/** A name that is in this case already keeps its acronyms. */
export const toPascal = (name: string): string =>
  /^[A-Z][A-Za-z\d]*$/.test(name) ? name : pascalCase(leadingWords(name));
export const toCamel = (name: string): string =>
  /^[a-z][A-Za-z\d]*$/.test(name) ? name : camelCase(leadingWords(name));
export const toSnake = (name: string): string => leadingWords(name).join('_');
export const toKebab = (name: string): string => leadingWords(name).join('-');

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** File names, without their endings, that can stand in one folder on any system. */
export function fileNames(
  names: readonly string[],
  convert: (name: string) => string,
  reserved: readonly string[] = [],
): (name: string) => string {
  const safe = (name: string): string => {
    const stem = convert(name).slice(0, 100);
    return isReservedFileName(stem) ? `${stem}_` : stem;
  };
  return new Scope(reserved, ignoringCase).claimAll(names, safe);
}
