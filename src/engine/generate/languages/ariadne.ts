import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { fileOf, lines } from '../code/layout.ts';
import { Scope, toSnake } from '../code/names.ts';
import { GENERATED_NOTICE, lineComment } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated, starter } from '../output.ts';
import { type ScalarKind, scalarKindOf } from '../schema/scalars.ts';
import { servableSdl } from '../schema/sdl.ts';
import { isNonNull, translateType } from '../schema/type-text.ts';
import { type Stub, type Stubs, stubsOf } from '../servers/stubs.ts';
import {
  call,
  classNames,
  docstring,
  endpointFiles,
  endpointImport,
  functionNames,
  importsFor,
  PYTHON_KEYWORDS,
  PYTHON_TYPE,
  pythonFile,
  stubBody,
  suite,
} from './python.ts';

const BUILT_IN = new Map(
  Object.entries({ ID: 'str', String: 'str', Int: 'int', Float: 'float', Boolean: 'bool' }),
);

/** Ariadne passes a custom scalar through as it is. */
const BY_KIND: Record<ScalarKind, string> = {
  moment: 'str',
  day: 'str',
  uuid: 'str',
  text: 'str',
  integer: 'int',
  number: 'float',
  unknown: 'typing.Any',
};

const FUTURE = 'from __future__ import annotations';

const APP = `from pathlib import Path

from ariadne import make_executable_schema
from ariadne.asgi import GraphQL
from ariadne.asgi.handlers import GraphQLTransportWSHandler

from models import python_name
from resolvers import bindables

type_defs = Path(__file__).with_name("schema.graphql").read_text(encoding="utf-8")
schema = make_executable_schema(type_defs, *bindables, convert_names_case=python_name)
app = GraphQL(schema, websocket_handler=GraphQLTransportWSHandler())
`;

export function ariadneProject(job: Job): GeneratedFile[] {
  const stubs = stubsOf(job);
  const writer = new AriadneWriter(job, stubs);
  return [
    generated('schema.graphql', servableSdl(job)),
    generated('models.py', writer.modelsFile()),
    starter('resolvers.py', writer.resolversFile()),
    starter('app.py', APP),
    ...endpointFiles(stubs),
    starter('requirements.txt', 'ariadne>=0.26\nuvicorn[standard]\n'),
    starter(
      'README.md',
      fileOf(
        `# ${job.name}`,
        '`models.py` has a dataclass for each object and a `TypedDict` for each input, and `resolvers.py` a stub for each field that\nneeds one. It needs Python 3.11.',
        '```sh\npip install -r requirements.txt\nuvicorn app:app\n```',
      ),
    ),
  ];
}

class AriadneWriter {
  readonly #job: Job;
  readonly #stubs: Stubs;
  readonly #classOf: (type: string) => string;
  /** One Python name for each name of a field or an argument, wherever it stands. */
  readonly #snakeNames: Map<string, string>;

  constructor(job: Job, stubs: Stubs) {
    this.#job = job;
    this.#stubs = stubs;
    this.#classOf = classNames(job, ['PYTHON_NAMES']);
    const members = [...job.schema.types.values()].flatMap(({ fields }) =>
      fields.flatMap((field) => [field, ...field.arguments]),
    );
    const names = [...new Set(members.map(({ name }) => name))].sort();
    const nameOf = new Scope([
      ...PYTHON_KEYWORDS,
      ...BUILT_IN.values(),
      'list',
      'typing',
      'self',
      'fetch_json',
    ]).claimAll(names, toSnake);
    this.#snakeNames = new Map(names.map((name) => [name, nameOf(name)]));
  }

  modelsFile(): string {
    const { schema } = this.#job;
    const scalars = new Map(
      schema
        .ofKind('SCALAR')
        .map(({ name }) => [
          name,
          this.#job.mappingOf(name, PYTHON_TYPE, 'str or decimal.Decimal') ?? BY_KIND[scalarKindOf(name)],
        ]),
    );
    const alias = (type: TypeInfo, text: string): string =>
      lines(lineComment('#', type.description ?? ''), `${this.#classOf(type.name)} = ${text}`);
    const union = ({ name }: TypeInfo): string => {
      const objects = schema.objectsIn(name).map(this.#classOf);
      return objects.length > 1 ? call('typing.Union[', objects, ']') : (objects[0] ?? 'typing.Any');
    };
    const renamed = [...this.#snakeNames].filter(([name, snake]) => name !== snake);
    return pythonFile(
      [
        `# ${GENERATED_NOTICE}`,
        FUTURE,
        lines(importsFor(['dataclasses.dataclass', 'typing.Any', ...scalars.values()])),
      ],
      schema.ofKind('SCALAR').map((type) => alias(type, scalars.get(type.name) as string)),
      schema.ofKind('ENUM').map((type) =>
        alias(
          type,
          call(
            'typing.Literal[',
            type.values.map(({ name }) => `"${name}"`),
            ']',
          ),
        ),
      ),
      schema.ofKind('OBJECT', 'INPUT').map((type) => this.#class(type)),
      schema.ofKind('INTERFACE', 'UNION').map((type) => alias(type, union(type))),
      call(
        'PYTHON_NAMES = {',
        renamed.map(([name, snake]) => `"${name}": "${snake}"`),
        '}',
      ),
      suite(
        'def python_name(name: str, _schema: object, _path: tuple[str, ...]) -> str:',
        'return PYTHON_NAMES.get(name, name)',
      ),
    );
  }

  resolversFile(): string {
    const { schema } = this.#job;
    const abstract = schema.ofKind('INTERFACE', 'UNION');
    const bound = [...this.#stubs.keys(), ...abstract];
    const bindableOf = new Scope(['resolve_type']).claimAll(
      bound.map(({ name }) => name),
      (name) => `${toSnake(name)}_type`,
    );
    const functionOf = functionNames(this.#stubs, [
      ...bound.map(({ name }) => bindableOf(name)),
      'resolve_type',
    ]);
    const classOf = ({ kind, rootOf }: TypeInfo): string =>
      rootOf === 'SUBSCRIPTION'
        ? 'SubscriptionType'
        : ({ INTERFACE: 'InterfaceType', UNION: 'UnionType' }[kind as string] ?? 'ObjectType');
    const bind = (type: TypeInfo): string => {
      const name = bindableOf(type.name);
      if (type.rootOf !== 'SUBSCRIPTION')
        return `${name} = ${classOf(type)}("${type.name}"${type.kind === 'OBJECT' ? '' : ', resolve_type'})`;
      return lines(
        `${name} = SubscriptionType()`,
        type.name !== 'Subscription' && `${name}.name = "${type.name}"`,
      );
    };
    const stubs = [...this.#stubs.values()].flat();
    const hasStreams = stubs.some(({ type }) => type.rootOf === 'SUBSCRIPTION');
    const definitions = stubs.map((stub) =>
      this.#stub(stub, bindableOf(stub.type.name), functionOf(stub.field.coordinate)),
    );
    return pythonFile(
      [
        FUTURE,
        hasStreams && 'from collections.abc import AsyncIterator',
        lines(
          `from ariadne import ${[...new Set(bound.map(classOf))].sort().join(', ')}`,
          'from graphql import GraphQLResolveInfo',
        ),
        lines(
          definitions.some((text) => text.includes('models.')) && 'import models',
          endpointImport(this.#stubs),
        ),
      ],
      abstract.length > 0 &&
        suite('def resolve_type(value: object, *_: object) -> str:', 'return getattr(value, "__typename__")'),
      lines(
        bound.map(bind),
        call(
          'bindables = [',
          bound.map(({ name }) => bindableOf(name)),
          ']',
        ),
      ),
      definitions,
    );
  }

  #snake = (name: string): string => this.#snakeNames.get(name) ?? name;

  #annotation(type: string, prefix = ''): string {
    const optional = (text: string, isNullable: boolean): string => (isNullable ? `${text} | None` : text);
    return translateType(type, {
      named: (name, isNullable) => optional(BUILT_IN.get(name) ?? prefix + this.#classOf(name), isNullable),
      list: (item, isNullable) => optional(`list[${item}]`, isNullable),
    });
  }

  #class(type: TypeInfo): string {
    const stubbed = new Set(this.#stubs.get(type)?.map(({ field }) => field));
    const member = (field: FieldInfo): string => {
      const annotation = this.#annotation(field.type);
      const isOptional = !isNonNull(field.type) && field.defaultValue === null;
      const text = type.kind === 'INPUT' ? `typing.NotRequired[${annotation}]` : `${annotation} = None`;
      return lines(
        lineComment('#:', field.description ?? ''),
        `${this.#snake(field.name)}: ${isOptional ? text : annotation}`,
      );
    };
    const name = this.#classOf(type.name);
    const members = lines(type.fields.filter((field) => !stubbed.has(field)).map(member));
    if (type.kind === 'INPUT')
      return suite(`class ${name}(typing.TypedDict):`, docstring(type.description), members);
    return suite(
      `@dataclasses.dataclass(kw_only=True)\nclass ${name}:`,
      docstring(type.description),
      `__typename__ = "${type.name}"`,
      members,
    );
  }

  #stub(stub: Stub, bindable: string, name: string): string {
    const { type, field } = stub;
    const parameters = field.arguments.map(({ name: argument, type: text, defaultValue }) => {
      const isOptional = !isNonNull(text) && defaultValue === null;
      return `${this.#snake(argument)}: ${this.#annotation(text, 'models.')}${isOptional ? ' = None' : ''}`;
    });
    // Ariadne passes these two by position, so they give way to arguments of their names.
    const scope = new Scope(field.arguments.map((each) => this.#snake(each.name)));
    const [parent, info] = ['parent', 'info'].map((each) => scope.claim(each, `_${each}`));
    const isStream = type.rootOf === 'SUBSCRIPTION';
    const result = this.#annotation(field.type, 'models.');
    const signature = call(
      `${isStream ? 'async ' : ''}def ${name}(`,
      [
        `${parent}: ${type.rootOf ? 'object' : `models.${this.#classOf(type.name)}`}`,
        `${info}: GraphQLResolveInfo`,
        parameters.length > 0 && '*',
        parameters,
      ],
      `) -> ${isStream ? `AsyncIterator[${result}]` : result}:`,
    );
    return lines(
      suite(
        `@${bindable}.${isStream ? 'source' : 'field'}("${field.name}")\n${signature}`,
        stubBody(stub, (each) => `${parent}.${this.#snake(each)}`, this.#snake),
      ),
      isStream && `\n\n${bindable}.set_field("${field.name}", lambda event, *_, **__: event)`,
    );
  }
}
