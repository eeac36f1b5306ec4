import { addTo } from '../../model/lists.ts';
import { fileOf, type Lines, lines, paragraphs } from '../code/layout.ts';
import { wordList } from '../code/names.ts';
import { importOf } from '../typescript/syntax.ts';

// Code refers to a name with a mark before it. Imports, parameters and unused variables are then worked out from the code that was
// kept. A mark is a control character, which no text of the user's has by the time it is in code.

const IMPORTED = '\u0001';
const LOCAL = '\u0002';

export const imported = (name: string): string => IMPORTED + name;
export const local = (name: string): string => LOCAL + name;

export const unmarked = (code: string): string => code.replaceAll(IMPORTED, '').replaceAll(LOCAL, '');

/** How often some code refers to a local variable, its declaration included. */
export const usesOf = (code: string, name: string): number =>
  code.split(new RegExp(`${local(unmarked(name))}\\b`)).length - 1;

export const ARGS = local('args');
export const BATCH = local('batch');
export const STORE = local('store');
export const AUTH = local('auth');

/** What each module of the project, or each package, gives. */
const EXPORTS: Record<string, string> = {
  'drizzle-orm': 'and or sql',
  'drizzle-orm/sqlite-core':
    'type:AnySQLiteColumn index integer primaryKey real sqliteTable text uniqueIndex',
  'src/context': 'type:Context',
  'src/db/relations': 'relations',
  'src/generated/resolvers': 'type:Model type:Resolvers',
  'src/lib/batch': 'flipped plus',
  'src/lib/caller': 'refuseChoice',
  'src/lib/errors': 'fail isNotFound notImplemented',
  'src/lib/filters': `type:Condition allOf anyItem anyOf compare compareTime contains endsWith equals equalsText excludedBy hasId
    isOfType isSet like millisecondsOf narrowing noneOf not numeric search startsWith unlessEmpty unwritten whether within`,
  'src/lib/page': 'type:Edge Page',
  'src/lib/passwords': 'requirePassword savePassword',
  'src/lib/relation': 'Relation',
  'src/lib/rows': 'type:Id type:Row',
  'src/lib/scalars': 'numberScalar textScalar timeScalar',
  'src/lib/sorting': 'type:Sorting alphabetical ranked sortTerms',
  'src/lib/tokens': 'signToken TOKEN_SECONDS',
  'src/lib/values': 'type:Maybe givenOr ifGiven listOf now oneOf own required slugOf today',
  'src/lib/write': 'eventsIn isWanted linksIn',
};

/** Where each name that a file can import comes from. */
export class Symbols {
  readonly #homes = new Map<string, { module: string; specifier: string }>();

  constructor() {
    for (const [module, names] of Object.entries(EXPORTS))
      for (const name of wordList(names))
        this.add(name.replace('type:', ''), module, name.startsWith('type:'));
  }

  has(name: string): boolean {
    return this.#homes.has(name) || name === 'Schema';
  }

  get names(): string[] {
    return [...this.#homes.keys(), 'Schema'];
  }

  add(name: string, module: string, isType = false): string {
    this.#homes.set(name, { module, specifier: isType ? `type ${name}` : name });
    return imported(name);
  }

  /** A whole file, with the imports that its code needs. `path` has no ending. */
  file(path: string, ...parts: Lines[]): string {
    const code = paragraphs(parts);
    const names = new Set(
      code
        .split(IMPORTED)
        .slice(1)
        .map((rest) => /^\w+/.exec(rest)?.[0] ?? ''),
    );
    const byModule = new Map<string, string[]>();
    for (const name of names) {
      const home = this.#homes.get(name);
      if (home && home.module !== path) addTo(byModule, home.module, home.specifier);
    }
    const imports = [...byModule].map(([module, specifiers]) => {
      const from = module.startsWith('src/') ? relative(path, module) : module;
      return { from, text: importOf(specifiers, from) };
    });
    if (names.has('Schema')) {
      const from = relative(path, 'src/generated/schema');
      imports.push({ from, text: `import type * as Schema from '${from}';` });
    }
    const order = ({ from }: { from: string }): string => (from.startsWith('.') ? `~${from}` : from);
    imports.sort((a, b) => (order(a) < order(b) ? -1 : 1));
    return unmarked(fileOf(lines(imports.map(({ text }) => text)), code));
  }
}

function relative(from: string, to: string): string {
  const [folders, target] = [from.split('/').slice(0, -1), to.split('/')];
  while (folders.length > 0 && folders[0] === target[0]) {
    folders.shift();
    target.shift();
  }
  return `${folders.map(() => '../').join('') || './'}${target.join('/')}.js`;
}
