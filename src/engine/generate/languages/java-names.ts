import type { ElementInfo, TypeInfo } from '../../structure.ts';
import { fileOf, type Lines, lines } from '../code/layout.ts';
import { fileNames, Scope, toPascal, wordList } from '../code/names.ts';
import { escapeMarkup, proseLines, starComment } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type ScalarKind, scalarKindOf } from '../schema/scalars.ts';
import { translateType } from '../schema/type-text.ts';

export const JAVA_KEYWORDS = wordList(`
  _ abstract assert boolean break byte case catch char class const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected public
  return short static strictfp super switch synchronized this throw throws transient true try void volatile while`);

/** A record cannot have a component that is named like a method of Object. */
export const RESERVED_MEMBERS = [
  ...JAVA_KEYWORDS,
  ...wordList('clone finalize getClass hashCode notify notifyAll toString wait'),
];

/** A constructor can have no more parameters. */
export const MAX_COMPONENTS = 254;

const BUILT_IN = new Map(
  Object.entries({ ID: 'String', String: 'String', Int: 'Integer', Float: 'Double', Boolean: 'Boolean' }),
);
const PRIMITIVES = new Map(Object.entries({ 'Int!': 'int', 'Float!': 'double', 'Boolean!': 'boolean' }));

const BY_KIND: Record<ScalarKind, string> = {
  moment: 'java.time.OffsetDateTime',
  day: 'java.time.LocalDate',
  uuid: 'java.util.UUID',
  text: 'java.lang.String',
  integer: 'java.lang.Integer',
  number: 'java.lang.Double',
  unknown: 'java.lang.Object',
};

/** Java reads `\u` even in a comment, so no backslash is left in one. */
export function javadoc(
  { description, deprecationReason }: ElementInfo,
  ...tags: string[]
): string | undefined {
  return starComment([
    ...javadocText(description),
    ...tags,
    ...(deprecationReason === null ? [] : [`@deprecated ${javadocText(deprecationReason).join(' ')}`]),
  ]);
}

export const javadocText = (text: string | null): string[] =>
  proseLines(text ?? '').map((line) =>
    escapeMarkup(line).replace(/[\\@]|(?<=\*)\//g, (each) => `&#${each.charCodeAt(0)};`),
  );

export const componentsOf = ({ fields }: TypeInfo): ((name: string) => string) =>
  new Scope(RESERVED_MEMBERS).claimAll(fields.map(({ name }) => name));

export class JavaNames {
  readonly package: string;
  readonly classOf: (type: string) => string;
  readonly controllerOf: (type: string) => string;
  /** Spring binds by name, so an enum or an input whose names Java refuses is taken as a String or a Map. */
  readonly untyped: ReadonlySet<string>;
  readonly #job: Job;
  readonly #classes: ReadonlySet<string>;

  constructor(job: Job) {
    this.#job = job;
    const last = job.name.replaceAll('-', '');
    this.package = `com.example.${JAVA_KEYWORDS.includes(last) ? `${last}_` : last}`;
    const types = [...job.schema.types.values()].filter(({ kind }) => kind !== 'SCALAR');
    this.classOf = fileNames(
      types.map(({ name }) => name),
      toPascal,
    );
    this.#classes = new Set(types.map(({ name }) => this.classOf(name)));
    this.controllerOf = fileNames(
      types.map(({ name }) => name),
      (name) => `${this.classOf(name)}Controller`,
      [...this.#classes],
    );
    const isRefused = ({ kind, values, fields }: TypeInfo): boolean =>
      values.some(({ name }) => JAVA_KEYWORDS.includes(name)) ||
      (kind === 'INPUT' &&
        (fields.length > MAX_COMPONENTS || fields.some(({ name }) => RESERVED_MEMBERS.includes(name))));
    this.untyped = new Set(types.filter(isRefused).map(({ name }) => name));
  }

  /** `write` names each class through the file that it is given, which gathers the imports. */
  file(subpackage: string, notice: Lines, write: (file: JavaFile) => string): string {
    const own = this.package + subpackage;
    const imports = new Map<string, string>();
    const use = (full: string): string => {
      const cut = full.lastIndexOf('.');
      const [home, simple] = [full.slice(0, Math.max(0, cut)), full.slice(cut + 1)];
      if (home === own || cut < 0) return simple;
      const isShadowed = home !== `${this.package}.model` && this.#classes.has(simple);
      if (isShadowed || (imports.get(simple) ?? full) !== full) return full;
      imports.set(simple, full);
      return simple;
    };
    const boxed = (type: string): string =>
      translateType(type, {
        named: (name) => this.#named(name, use),
        list: (item) => `${use('java.util.List')}<${item}>`,
      });
    const body = write({ use, boxed, typeOf: (type) => PRIMITIVES.get(type) ?? boxed(type) });
    const statements = [...imports.values()].filter((full) => !/^java\.lang\.\w+$/.test(full)).sort();
    return fileOf(notice, `package ${own};`, lines(statements.map((full) => `import ${full};`)), body);
  }

  #named(name: string, use: JavaFile['use']): string {
    const type = this.#job.schema.type(name);
    if (!type) return use(`java.lang.${BUILT_IN.get(name)}`);
    if (type.kind === 'SCALAR')
      return use(
        this.#job.mappingOf(name, /^[A-Za-z_]\w*(?:\.\w+)*$/, 'java.math.BigDecimal') ??
          BY_KIND[scalarKindOf(name)],
      );
    if (!this.untyped.has(name)) return use(`${this.package}.model.${this.classOf(name)}`);
    const text = use('java.lang.String');
    return type.kind === 'ENUM' ? text : `${use('java.util.Map')}<${text}, ${use('java.lang.Object')}>`;
  }
}

export interface JavaFile {
  /** A class's simple name, or its full one where the schema has a type of that name. */
  use(full: string): string;
  typeOf(type: string): string;
  boxed(type: string): string;
}
