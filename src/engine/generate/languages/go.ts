import { flat } from '../../plan/names.ts';
import type { ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { block, fileOf, type Lines, lines, paragraphs } from '../code/layout.ts';
import { fileNames, toSnake } from '../code/names.ts';
import { lineComment, quoted } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated, starter } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { type ScalarKind, scalarKindOf } from '../schema/scalars.ts';
import { isOneOf } from '../schema/schema.ts';
import { printSdl } from '../schema/sdl.ts';
import { makesRequests, type Stub, type Stubs, stubsOf } from '../servers/stubs.ts';
import { exported, GoNames, unservable } from './go-names.ts';

const BY_KIND: Record<ScalarKind, string> = {
  moment: 'time.Time',
  day: 'string',
  uuid: 'string',
  text: 'string',
  integer: 'int64',
  number: 'float64',
  unknown: 'any',
};

const LIBRARY = 'graphql "github.com/graph-gophers/graphql-go"';

const braces = (head: string, body: Lines, tail = '}'): string => block(head, body, tail, '\t');

export function goProject(job: Job): GeneratedFile[] {
  const { schema } = job;
  const stubs = stubsOf(job);
  const omitted = unservable(job);
  const writer = new GoWriter(job, stubs, omitted);
  const fileOfType = fileNames(
    [...stubs.keys()].map(({ name }) => name),
    toSnake,
  );
  const inputFields = new Set<ElementInfo>(schema.ofKind('INPUT').flatMap(({ fields }) => fields));
  const sdl = printSdl(schema, {
    keepsDirective: (name, on) => name === 'deprecated' && on !== undefined && !inputFields.has(on),
    describe: quoted,
    omitted,
    simplifiesDefaults: true,
  });
  return [
    ...scaffold('go', 'starter', { NAME: job.name }),
    ...(makesRequests(stubs) ? scaffold('go-endpoints', 'starter') : []),
    generated('graph/schema.graphql', sdl),
    generated('graph/models.go', writer.modelsFile()),
    // The ending keeps a type such as `PostTest` or `UserWindows` from giving a file that Go would pass over.
    ...[...stubs].map(([{ name }, some]) =>
      starter(`graph/${fileOfType(name)}_resolvers.go`, writer.resolversFile(some)),
    ),
    starter(
      'README.md',
      fileOf(
        `# ${job.name}`,
        '`graph/models.go` has the types for graph-gophers/graphql-go, and each `graph/*_resolvers.go` the stubs of one type. The\nlibrary enforces no directives, so `graph/schema.graphql` has only `@deprecated`. It has no transport for subscriptions either:\ngraph-gophers/graphql-transport-ws adds one.',
        '```sh\ngo mod tidy\ngo run .\n```',
      ),
    ),
  ];
}

function comment({ description, deprecationReason }: ElementInfo): string[] {
  return lineComment(
    '//',
    paragraphs(description?.trim(), deprecationReason !== null && `Deprecated: ${deprecationReason}`),
  ).filter((line, index, all) => line !== '//' || all[index - 1] !== line);
}

interface Row {
  notes: string[];
  cells: string[];
}

/** In columns, as gofmt sets them: anew after each comment. */
function aligned(rows: Row[]): string[] {
  const runs: Row[][] = [];
  for (const row of rows) {
    if (row.notes.length > 0 || runs.length === 0) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs.flatMap((run) => {
    const widthOf = (column: number): number =>
      Math.max(...run.map(({ cells }) => cells[column]?.length ?? 0));
    const widths = (run[0]?.cells ?? []).map((_, column) => widthOf(column));
    const padded = (cells: string[]): string =>
      cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' ');
    return run.map(({ notes, cells }) => lines(notes, padded(cells).trimEnd()));
  });
}

function goFile(notice: Lines, packages: string[], definitions: string[]): string {
  const code = definitions.join('\n').replace(/^\s*\/\/.*|"(?:\\.|[^"\\\n])*"/gm, '');
  const used = [...new Set([...packages, LIBRARY])].filter((each) =>
    new RegExp(`\\b${/^\w+/.exec(each)?.[0] ?? /(\w+)"$/.exec(each)?.[1]}\\.`).test(code),
  );
  const groups = [false, true].map((isOthers) =>
    lines(
      used
        .filter((each) => each.includes('.') === isOthers)
        .sort((a, b) => (a.slice(a.indexOf('"')) < b.slice(b.indexOf('"')) ? -1 : 1)),
    ),
  );
  return fileOf(
    notice,
    'package graph',
    used.length > 0 && braces('import (', paragraphs(groups), ')'),
    definitions,
  );
}

class GoWriter {
  readonly #job: Job;
  readonly #stubs: Stubs;
  readonly #names: GoNames;
  readonly #omitted: ReadonlySet<ElementInfo>;
  readonly #packages = ['"context"', '"encoding/json"'];

  constructor(job: Job, stubs: Stubs, omitted: ReadonlySet<ElementInfo>) {
    this.#omitted = omitted;
    this.#job = job;
    this.#stubs = stubs;
    this.#names = new GoNames(job);
  }

  modelsFile(): string {
    const definitions = this.#kept([...this.#job.schema.types.values()]).flatMap((type) => [
      ...(type.rootOf ? [] : [lines(comment(type), this.#type(type))]),
      ...this.#kept(type.fields)
        .filter((field) => field.arguments.length > 0)
        .map((field) => this.#struct(this.#names.argumentsOf(type, field), this.#kept(field.arguments))),
    ]);
    return goFile('// Code generated from the GraphQL schema. DO NOT EDIT.', this.#packages, definitions);
  }

  resolversFile(stubs: Stub[]): string {
    const method = ({ type, field, notes, request }: Stub): string => {
      const values = [
        ...this.#kept(request?.parentFields ?? []).map(({ name }) => [`"${name}":`, `r.${exported(name)},`]),
        ...this.#kept(field.arguments).map(({ name }) => [`"${name}":`, `args.${exported(name)},`]),
      ];
      const body = request
        ? [
            braces('values := map[string]any{', aligned(values.map((cells) => ({ notes: [], cells })))),
            `err = fetchJSON(ctx, "${request.method}", ${quoted(request.url)}, values, &result)`,
            'return result, err',
          ]
        : `return result, notImplemented("${field.coordinate}")`;
      return lines(
        comment(field),
        braces(this.#signature(type, field), [lineComment('//', notes.join('\n')), body]),
      );
    };
    return goFile(null, ['"context"'], stubs.filter(({ field }) => !this.#omitted.has(field)).map(method));
  }

  #kept<Element extends ElementInfo>(elements: Element[]): Element[] {
    return elements.filter((element) => !this.#omitted.has(element));
  }

  #signature(type: TypeInfo, field: FieldInfo): string {
    const names = this.#names;
    const args = field.arguments.length > 0 ? `, args ${names.argumentsOf(type, field)}` : '';
    const result = (type.rootOf === 'SUBSCRIPTION' ? '<-chan ' : '') + names.typeOf(field);
    return `func (r *${names.type(type.name)}) ${exported(field.name)}(ctx context.Context${args}) (result ${result}, err error) {`;
  }

  #type(type: TypeInfo): string {
    const name = this.#names.type(type.name);
    if (type.kind === 'SCALAR') return this.#scalar(type, name);
    if (type.kind === 'INTERFACE' || type.kind === 'UNION') return this.#abstract(type, name);
    if (type.kind === 'ENUM') {
      const rows = type.values.map((value) => ({
        notes: comment(value),
        cells: [this.#names.constant(type, value), `${name} = "${value.name}"`],
      }));
      return paragraphs(`type ${name} string`, braces('const (', aligned(rows), ')'));
    }
    if (isOneOf(type))
      this.#job.warn(
        `graphql-go has no @oneOf, so resolvers must check that one field is given in ${type.name}.`,
      );
    return this.#struct(
      name,
      this.#kept(type.fields).filter((field) => !this.#isStub(type, field)),
    );
  }

  #isStub(type: TypeInfo, field: FieldInfo): boolean {
    return this.#stubs.get(type)?.some((stub) => stub.field === field) ?? false;
  }

  #struct(name: string, members: InputValueInfo[]): string {
    const rows = members.map((member) => ({
      notes: comment(member),
      cells: [
        exported(member.name),
        this.#names.typeOf(member),
        `\`json:"${member.name}${this.#names.typeOf(member).startsWith('*') ? ',omitempty' : ''}"\``,
      ],
    }));
    return rows.length > 0 ? braces(`type ${name} struct {`, aligned(rows)) : `type ${name} struct{}`;
  }

  #scalar(type: TypeInfo, name: string): string {
    const mapped = this.#job.mappingOf(
      type.name,
      /^(?:[\w./-]+\.)?\w+$/,
      'int64 or github.com/google/uuid.UUID',
    );
    const [, path, held = ''] = /^(?:(.+)\.)?(\w+)$/.exec(mapped ?? BY_KIND[scalarKindOf(type.name)]) ?? [];
    const alias = path
      ?.replace(/\/v\d+$/, '')
      .split('/')
      .at(-1)
      ?.replace(/\W/g, '');
    if (path) this.#packages.push(path.endsWith(`${alias}`) ? `"${path}"` : `${alias} "${path}"`);
    return paragraphs(
      braces(`type ${name} struct {`, `Value ${alias ? `${alias}.` : ''}${held}`),
      braces(`func (${name}) ImplementsGraphQLType(name string) bool {`, `return name == "${type.name}"`),
      braces(`func (s *${name}) UnmarshalGraphQL(input any) error {`, [
        'encoded, err := json.Marshal(input)',
        braces('if err != nil {', 'return err'),
        'return s.UnmarshalJSON(encoded)',
      ]),
      braces(
        `func (s *${name}) UnmarshalJSON(encoded []byte) error {`,
        'return json.Unmarshal(encoded, &s.Value)',
      ),
      braces(`func (s ${name}) MarshalJSON() ([]byte, error) {`, 'return json.Marshal(s.Value)'),
    );
  }

  /** A wrapper round one of the object types, to which it passes an interface's fields. */
  #abstract(type: TypeInfo, name: string): string {
    const { schema } = this.#job;
    const names = this.#names;
    const objects = schema.objectsIn(type.name).map((each) => schema.type(each) as TypeInfo);
    const shapeOf = (field: FieldInfo): string =>
      [field, ...field.arguments].map((each) => `${each.name} ${names.typeOf(each)}`).join();
    const passOn = (field: FieldInfo): string => {
      const cases = objects.flatMap((object) => {
        const own = object.fields.find((each) => shapeOf(each) === shapeOf(field));
        if (!own) return [];
        const args = own.arguments.length > 0 ? `, ${names.argumentsOf(object, own)}(args)` : '';
        return `case *${names.type(object.name)}:\n\treturn value.${exported(own.name)}${this.#isStub(object, own) ? `(ctx${args})` : ', nil'}`;
      });
      return braces(this.#signature(type, field), [
        cases.length > 0 && ['switch value := r.value.(type) {', cases, '}'],
        `return result, notImplemented("${field.coordinate}")`,
      ]);
    };
    const conversions = [...new Map(objects.map((object) => [flat(object.name), object])).values()].map(
      (object) => {
        const pointer = `*${names.type(object.name)}`;
        return braces(`func (r *${name}) To${exported(`x_${object.name}`).slice(1)}() (${pointer}, bool) {`, [
          `value, ok := r.value.(${pointer})`,
          'return value, ok',
        ]);
      },
    );
    return paragraphs(
      braces(`type ${name} struct {`, 'value any'),
      conversions,
      this.#kept(type.fields).map(passOn),
    );
  }
}
