import { block, type Lines, lines } from '../code/layout.ts';
import { Scope, toCamel } from '../code/names.ts';
import { callOf, RESERVED_WORDS } from '../typescript/syntax.ts';
import { BATCH, imported, local, unmarked, usesOf } from './symbols.ts';

/** The plan understands a field, or a part of it, that the compiler cannot write. The message completes "because …". */
export class Unsupported extends Error {}

export const CONTEXT_MEMBERS = ['auth', 'listen', 'newBatch', 'store'];

export const RESERVED_LOCALS = [
  ...RESERVED_WORDS,
  ...CONTEXT_MEMBERS,
  'args',
  'batch',
  'crypto',
  'error',
  'write',
];

/** A call to a function of the project's library. */
export const lib = (name: string, ...args: (string | false | undefined)[]): string =>
  callOf(imported(name), ...args);

/** Brackets, for an expression that is to stand before a dot or beside an operator. */
export function grouped(expression: string): string {
  let bare = expression.replace(/'(?:\\.|[^'\\])*'/g, '');
  for (let last = ''; last !== bare; )
    [last, bare] = [bare, bare.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '')];
  return /\s/.test(bare) ? `(${expression})` : expression;
}

export const entry = (key: string, value: string): string =>
  unmarked(value) === key ? value : `${key}: ${value}`;

/** The statements of one resolver, and what there is to say of it. */
export class Body {
  /** The paths of arguments that have no effect. */
  readonly ignored = new Set<string>();
  /** Required fields that are given a value which means nothing. */
  readonly placeholders = new Set<string>();
  /** Fields of its result that throw. */
  readonly gaps = new Set<string>();
  readonly #scope = new Scope(RESERVED_LOCALS);
  readonly #isImported: (name: string) => boolean;
  readonly #declared: string[] = [];
  #statements: Lines[] = [];
  #depth = 0;

  constructor(isImported: (name: string) => boolean) {
    this.#isImported = isImported;
  }

  /** Whether a variable that is declared now is there to the end. */
  get isAtTop(): boolean {
    return this.#depth === 0;
  }

  add(...statements: Lines[]): void {
    this.#statements.push(statements);
  }

  /** A name for a variable, from some words. */
  name(words: string): string {
    const wanted = toCamel(words.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase()));
    const isFree = !this.#isImported(wanted) && !RESERVED_LOCALS.includes(wanted);
    for (;;) {
      const name = this.#scope.claim(isFree ? wanted : `${wanted}${/s$/.test(wanted) ? 'Found' : 'Row'}`);
      if (!this.#isImported(name)) return local(name);
    }
  }

  /** The declaration is dropped, and the expression kept, if nothing comes to use it. */
  declare(words: string, expression: string): string {
    const name = this.name(words);
    this.#declared.push(name);
    this.add(`const ${name} = ${expression};`);
    return name;
  }

  /** What `write` adds, as text and not as statements of this body. */
  capture(write: () => void): string {
    const outer = this.#statements;
    this.#statements = [];
    this.#depth++;
    try {
      write();
      return lines(this.#statements);
    } finally {
      this.#statements = outer;
      this.#depth--;
    }
  }

  /** Puts all the statements so far in a block, such as a `try`. */
  enclose(head: string, tail: string): void {
    this.#statements = [block(head, this.#statements, tail)];
  }

  within(head: string, write: () => void): void {
    this.add(block(`${head} {`, this.capture(write)));
  }

  either(condition: string, writeIfSo: () => void, writeIfNot: () => void): void {
    this.add(
      block(`if (${condition}) {`, this.capture(writeIfSo), block('} else {', this.capture(writeIfNot))),
    );
  }

  /** Runs `write` for each item of a list. Gives a list of what it gives. */
  collect(words: string, type: string, item: string, list: string, write: (item: string) => string): string {
    const [results, each] = [this.name(words), this.name(item)];
    this.#declared.push(results);
    this.add(`const ${results}: ${type}[] = [];`);
    this.within(`for (const ${each} of ${list})`, () => this.add(`${results}.push(${write(each)});`));
    return results;
  }

  get text(): string {
    const todo = (what: string, items: Set<string>): string | false =>
      items.size > 0 && `// TODO: ${what} ${[...items].join(', ')}.`;
    let code = lines(this.#statements);
    for (const name of this.#declared.toReversed())
      if (usesOf(code, name) === 1) code = code.replace(`const ${name} = `, '');
    // A variable that is only handed on is written in place.
    for (const name of this.#declared) {
      const handedOn = new RegExp(`const ${name} = ([^;]*);\\n *(return|\\S+ =) ${name};`);
      if (usesOf(code, name) === 2) code = code.replace(handedOn, '$2 $1;');
    }
    return lines(
      todo('Nothing acts on', this.ignored),
      todo('Nothing gives a real value to', this.placeholders),
      usesOf(code, BATCH) > 0 && `const batch = ${local('newBatch')}();`,
      code,
    );
  }
}
