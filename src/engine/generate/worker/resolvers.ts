import { addTo } from '../../model/lists.ts';
import { listSome } from '../../model/words.ts';
import type { Field } from '../../plan/fields.ts';
import { isTime } from '../../plan/kinds.ts';
import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { block, lines } from '../code/layout.ts';
import { fileNames, Scope, toCamel, toKebab, toSnake } from '../code/names.ts';
import { lineComment } from '../code/text.ts';
import { type GeneratedFile, starter } from '../output.ts';
import { arrayOf, inert, literal, objectOf } from '../typescript/syntax.ts';
import type { Backend } from './backend.ts';
import { type Body, CONTEXT_MEMBERS, lib, Unsupported } from './body.ts';
import { slotOf } from './read/answers.ts';
import { RowReader, rowType } from './read/fields.ts';
import { PAGE, PageTypes } from './read/pages.ts';
import { compileQuery } from './read/queries.ts';
import { sortingsOf } from './read/sorting.ts';
import { compileSubscription, WRITE } from './read/subscriptions.ts';
import { ARGS, imported, local, unmarked, usesOf } from './symbols.ts';
import type { TypeTable } from './tables.ts';
import { compileMutation } from './write/mutations.ts';

const PAGES = '(pages)';
const OTHERS = '(others)';

/** Compiles every field that needs a resolver. Each entity gets a file, with the root fields that act on it. */
export class Resolvers {
  readonly #backend: Backend;
  readonly #pages: PageTypes;
  /** The entries of each type, by the entity whose file they go to. */
  readonly #modules = new Map<string, Map<string, string[]>>();

  constructor(backend: Backend) {
    const { schema, database, models, plan } = backend;
    this.#backend = backend;
    for (const table of database.typeTables) models.set(table.type, rowType(table));
    this.#pages = new PageTypes(backend);
    const gathering = [...schema.roots];
    for (const type of gathering) {
      for (const { name, namedType } of type.fields.filter(
        () => type.rootOf !== 'MUTATION' && type.rootOf !== 'SUBSCRIPTION',
      )) {
        const group = plan.intentOf(type.name, name).action === 'group' ? schema.type(namedType) : undefined;
        if (!group || gathering.includes(group) || models.has(group.name)) continue;
        gathering.push(group);
        models.set(group.name, 'object');
      }
    }
    for (const type of gathering)
      for (const field of type.fields) this.#compileRootField(type, field, gathering);
    for (const table of database.typeTables) this.#compileRow(table);
    for (const type of this.#pages.pages.keys())
      for (const field of schema.type(type)?.fields ?? [])
        this.#compile(PAGES, field, PAGE, () => this.#pages.read(type, slotOf(field)));
    for (const type of this.#pages.edges)
      for (const field of schema
        .type(type)
        ?.fields.filter(({ name }) => name !== 'node' && name !== 'cursor') ?? [])
        this.#compile(PAGES, field, '', () => unsupported('an edge has only its node and its cursor'));
  }

  files(): GeneratedFile[] {
    const { symbols, filters, models, schema, values } = this.#backend;
    const keys = [...this.#modules.keys()];
    const fileOf = fileNames(keys, toKebab, ['index']);
    const constantOf = new Scope(symbols.names).claimAll(keys, (key) => `${toCamel(toSnake(key))}Resolvers`);
    const typed = `${imported('Resolvers')}<${imported('Context')}>`;
    const file = (path: string, ...parts: string[]): GeneratedFile =>
      starter(`${path}.ts`, symbols.file(path, parts));
    const modules = [...this.#modules].map(([key, types]) => {
      const path = `src/resolvers/${fileOf(key)}`;
      symbols.add(constantOf(key), path);
      const isSpaced = (entries: string[]): boolean => entries.some((each) => each.includes('\n'));
      const blocks = [...types].map(([type, entries]) =>
        block(`${type}: {`, entries.join(isSpaced(entries) ? '\n\n' : '\n'), '},'),
      );
      return file(path, block(`export const ${constantOf(key)}: ${typed} = {`, blocks.join('\n\n'), '};'));
    });
    const scalars = schema.ofKind('SCALAR').flatMap(({ name }) => {
      const holding = values.holdingOf(name);
      const isMoment = isTime({ name: '', named: name, depth: 0, isRequired: false });
      const maker = { string: isMoment ? 'timeScalar' : 'textScalar', number: 'numberScalar' }[
        holding as string
      ];
      return maker ? `${name}: ${lib(maker, literal(name))}` : [];
    });
    const all = [scalars.length > 0 && objectOf(scalars), keys.map((key) => imported(constantOf(key)))];
    const queries = [
      ...Array.from(filters.values(), ({ text }) => text).filter(Boolean),
      ...sortingsOf(this.#backend),
    ];
    const augmentation = block(
      'interface Models {',
      [...models].map(([type, model]) => `${type}: ${model};`),
    );
    return [
      ...modules,
      file('src/resolvers/index', `export const resolvers: ${typed}[] = ${arrayOf(all)};`),
      ...(queries.length > 0 ? [file('src/queries', ...queries)] : []),
      ...(this.#backend.database.typeTables.length > 0
        ? [
            file(
              'src/models',
              lines(
                '// What resolvers pass on for each type.',
                block("declare module './generated/resolvers.js' {", augmentation),
              ),
            ),
          ]
        : []),
    ];
  }

  #compileRootField(type: TypeInfo, field: FieldInfo, gathering: TypeInfo[]): void {
    const backend = this.#backend;
    const intent = backend.plan.intentOf(type.name, field.name);
    const key = intent.entity && backend.database.tableOf(intent.entity) ? intent.entity : OTHERS;
    this.#compile(key, field, '', (body) => {
      if (intent.action === 'sample') return unsupported('its name and its types fit no convention');
      if (intent.action === 'group' && !gathering.some(({ name }) => name === field.namedType))
        return unsupported(`${field.namedType} is also kept in rows`);
      if (type.rootOf === 'MUTATION') return void compileMutation(backend, body, field, intent);
      return type.rootOf === 'SUBSCRIPTION'
        ? void compileSubscription(backend, body, field, intent)
        : compileQuery(backend, body, field, intent);
    });
  }

  #compileRow(table: TypeTable): void {
    const backend = this.#backend;
    for (const field of backend.schema.type(table.type)?.fields ?? []) {
      const parent = backend.newBody().name(table.type);
      this.#compile(table.type, field, parent, (body) => {
        body.name(table.type);
        const reader = new RowReader(backend, body, table, parent);
        return reader.read(
          backend.model.field(table.type, field.name) as Field,
          backend.values.argumentsIn(field.arguments),
        );
      });
    }
  }

  /** `write` gives what the resolver returns, unless it has added a `return` or a `yield` itself. */
  #compile(key: string, field: FieldInfo, parent: string, write: (body: Body) => string | undefined): void {
    const { gaps, job, schema } = this.#backend;
    const type = schema.type(field.coordinate.split('.')[0] as string) as TypeInfo;
    let body = this.#backend.newBody();
    let result: string | undefined;
    try {
      result = write(body);
      if (body.ignored.size > 0) gaps.ignored.set(field.coordinate, [...body.ignored]);
      if (body.placeholders.size > 0) gaps.placeholders.set(field.coordinate, [...body.placeholders]);
      for (const gap of body.gaps) gaps.notImplemented.set(gap, 'nothing says what it is to be');
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      gaps.notImplemented.set(field.coordinate, error.message);
      body = this.#backend.newBody();
      result = lib('notImplemented', literal(field.coordinate));
    }
    const { notes, table, endpoint } = job.hints.get(field.coordinate) ?? {};
    const hint = lineComment(
      '//',
      lines(notes, table && `Table: ${table}`, endpoint && `Endpoint: ${endpoint}`),
    ).map(inert);
    // GraphQL reads a column of the field's own name by itself.
    if (result === `${parent}.${field.name}` && hint.length === 0) return;
    const code =
      type.rootOf === 'SUBSCRIPTION'
        ? subscriberOf(field, body, result)
        : resolverOf(field.name, parent, body, result);
    const types = this.#modules.get(key) ?? new Map<string, string[]>();
    this.#modules.set(key, types);
    addTo(types, type.name, lines(hint, code));
  }

  warnOfGaps(): void {
    const { job, gaps } = this.#backend;
    const placeholders = [...new Set([...gaps.placeholders.values()].flat())];
    if (gaps.notImplemented.size > 0)
      job.warn(
        `These fields throw "not implemented": ${listSome([...gaps.notImplemented.keys()])}. The README says why.`,
      );
    if (gaps.ignored.size > 0)
      job.warn(
        `Nothing acts on some arguments of ${listSome([...gaps.ignored.keys()])}. The README lists them.`,
      );
    if (placeholders.length > 0)
      job.warn(
        `Nothing gives a real value to ${listSome(placeholders)}, so new rows get a blank. Each place has a TODO.`,
      );
  }
}

function unsupported(reason: string): never {
  throw new Unsupported(reason);
}

/** Up to the last one that the code uses. */
function parametersFor(code: string, parent: string): string {
  const members = CONTEXT_MEMBERS.filter((name) => usesOf(code, local(name)) > 0);
  const parameters = [
    parent && usesOf(code, parent) > 0 ? unmarked(parent) : '_',
    usesOf(code, ARGS) > 0 ? 'args' : '_args',
    members.length > 0 ? `{ ${members.join(', ')} }` : '_',
  ];
  return parameters.slice(0, parameters.findLastIndex((each) => !each.startsWith('_')) + 1).join(', ');
}

function resolverOf(name: string, parent: string, body: Body, result: string | undefined): string {
  // A promise can be returned as it is.
  const returned =
    result && /^await (?!.*(?:\) \?\?|await ))/s.test(result) ? result.slice('await '.length) : result;
  const isBare = body.text === '' && returned !== undefined;
  if (returned) body.add(`return ${returned};`);
  const { text } = body;
  const prefix = /\bawait /.test(text) ? 'async ' : '';
  const parameters = parametersFor(text, parent);
  const arrow = `${name}: ${prefix}(${parameters}) => ${returned?.startsWith('{') ? `(${returned})` : returned},`;
  return isBare && arrow.length <= 100 && !arrow.includes('\n')
    ? arrow
    : block(`${prefix}${name}(${parameters}) {`, text, '},');
}

function subscriberOf({ name }: FieldInfo, body: Body, result: string | undefined): string {
  const stream =
    result ?? block(`${local('listen')}(async function* (${unmarked(WRITE)}) {`, body.text, '})');
  const head = `subscribe: (${parametersFor(stream, '')}) =>`;
  return block(
    `${name}: {`,
    [result ? `${head} ${stream},` : block(head, `${stream},`, '').trimEnd(), 'resolve: (event) => event,'],
    '},',
  );
}
