import { listSome } from '../../model/words.ts';
import type { ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { fileOf, type Lines, lines } from '../code/layout.ts';
import { Scope, toSnake } from '../code/names.ts';
import { GENERATED_NOTICE, quoted } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated, starter } from '../output.ts';
import { type ScalarKind, scalarKindOf } from '../schema/scalars.ts';
import { isOneOf } from '../schema/schema.ts';
import { isNonNull, translateType } from '../schema/type-text.ts';
import { type Stub, type Stubs, stubsOf } from '../servers/stubs.ts';
import {
  call,
  classNames,
  endpointFiles,
  endpointImport,
  functionNames,
  importsFor,
  PYTHON_KEYWORDS,
  pythonFile,
  pythonValue,
  STUB_NAMES,
  stubBody,
  suite,
} from './python.ts';

const SCALAR_BASES: Record<ScalarKind, string> = {
  moment: 'graphene.DateTime',
  day: 'graphene.Date',
  uuid: 'graphene.UUID',
  text: 'graphene.String',
  integer: 'graphene.Int',
  number: 'graphene.Float',
  unknown: 'graphene.types.generic.GenericScalar',
};

/** What the body of a class refers to, and what Graphene looks for on one. */
const RESERVED_ATTRIBUTES = [
  ...PYTHON_KEYWORDS,
  'self',
  'graphene',
  'resolvers',
  'get',
  'get_type',
  'is_type_of',
  'resolve_type',
];

/** Python's Enum refuses these. */
const NO_MEMBER = /^(?:mro|_(?:[^_].*)?_)$/;

const ENUM_HELPER = suite(
  'def enum_of(name, description, values):',
  lines(
    '"""For values that a class cannot have as attributes, or that have a description or a deprecation reason."""',
    'return graphene.Enum.from_enum(',
    '    enum.Enum(name, {value: value for value in values}),',
    '    description=lambda member: values[member.name][0] if member else description,',
    '    deprecation_reason=lambda member: values[member.name][1] if member else None,',
    ')',
  ),
);

export function grapheneProject(job: Job): GeneratedFile[] {
  const stubs = stubsOf(job);
  const writer = new GrapheneWriter(job, stubs);
  const oneOfs = job.schema
    .ofKind('INPUT')
    .filter(isOneOf)
    .map(({ name }) => name);
  if (oneOfs.length > 0)
    job.warn(
      `Graphene has no @oneOf, so resolvers must check that one field is given in ${listSome(oneOfs)}.`,
    );
  return [
    generated('schema.py', writer.schemaFile()),
    starter(
      'resolvers.py',
      pythonFile(
        endpointImport(stubs),
        [...stubs.values()].flat().map((stub) => writer.stub(stub)),
      ),
    ),
    ...endpointFiles(stubs),
    starter('requirements.txt', 'graphene>=3.3,<4\n'),
    starter(
      'README.md',
      fileOf(
        `# ${job.name}`,
        '`schema.py` has the Graphene types, and `resolvers.py` a stub for each field that needs one. Hand `schema` to the GraphQL view\nof Django, Flask or Starlette.',
        '```sh\npip install -r requirements.txt\npython -c \'from schema import schema; print(schema.execute("{ __typename }"))\'\n```',
      ),
    ),
  ];
}

const notesOf = ({ description, deprecationReason }: ElementInfo): Lines[] => [
  description !== null && `description=${quoted(description)}`,
  deprecationReason !== null && `deprecation_reason=${quoted(deprecationReason)}`,
];

const attributesOf = ({ fields }: TypeInfo): ((name: string) => string) =>
  new Scope(RESERVED_ATTRIBUTES).claimAll(
    fields.map(({ name }) => name),
    toSnake,
  );

const parametersOf = (field: FieldInfo): ((name: string) => string) =>
  new Scope([...PYTHON_KEYWORDS, ...STUB_NAMES]).claimAll(
    field.arguments.map(({ name }) => name),
    toSnake,
  );

class GrapheneWriter {
  readonly #job: Job;
  readonly #stubs: Stubs;
  readonly #classOf: (type: string) => string;
  readonly #functionOf: (coordinate: string) => string;

  constructor(job: Job, stubs: Stubs) {
    this.#job = job;
    this.#stubs = stubs;
    this.#classOf = classNames(job, ['Meta']);
    this.#functionOf = functionNames(stubs);
  }

  schemaFile(): string {
    const { schema } = this.#job;
    const bases = new Map(
      schema
        .ofKind('SCALAR')
        .map((type) => [
          type,
          this.#job.mappingOf(type.name, /^[A-Za-z_]\w*(?:\.\w+)+$/, 'graphene.Decimal') ??
            SCALAR_BASES[scalarKindOf(type.name)],
        ]),
    );
    const enums = schema.ofKind('ENUM').map((type) => this.#enum(type));
    const needsHelper = enums.some((text) => !text.startsWith('class'));
    const roots = [...schema.outline.roots].map(([operation, name]) => `${operation}=${this.#classOf(name)}`);
    const others = [...schema.types.values()]
      .filter(({ rootOf }) => !rootOf)
      .map(({ name }) => this.#classOf(name));
    return pythonFile(
      [
        `# ${GENERATED_NOTICE}`,
        needsHelper && 'import enum',
        lines(importsFor(['graphene.Schema', ...bases.values()])),
        'import resolvers',
      ],
      needsHelper && ENUM_HELPER,
      [...bases].map(([type, base]) => this.#class(type, base)),
      enums,
      // Each kind refers by name only to the kinds before it.
      schema.ofKind('INTERFACE').map((type) => this.#class(type, 'graphene.Interface')),
      schema.ofKind('OBJECT').map((type) => this.#class(type, 'graphene.ObjectType')),
      schema.ofKind('UNION').map((type) => this.#class(type, 'graphene.Union')),
      schema.ofKind('INPUT').map((type) => this.#class(type, 'graphene.InputObjectType')),
      call('schema = graphene.Schema(', [roots, call('types=[', others, ']'), 'auto_camelcase=False']),
    );
  }

  stub(stub: Stub): string {
    const { type, field } = stub;
    const parameterOf = parametersOf(field);
    const parameters = field.arguments.map(
      ({ name, type: text }) => `${parameterOf(name)}${isNonNull(text) ? '' : '=None'}`,
    );
    return suite(
      call(
        `${type.rootOf === 'SUBSCRIPTION' ? 'async ' : ''}def ${this.#functionOf(field.coordinate)}(`,
        ['parent', 'info', parameters.length > 0 && '*', parameters],
        '):',
      ),
      stubBody(stub, (name) => `parent.${attributesOf(type)(name)}`, parameterOf),
    );
  }

  #class(type: TypeInfo, base: string, members: Lines = this.#fields(type)): string {
    const name = this.#classOf(type.name);
    const tuple = (key: string, types: string[]): string | false =>
      types.length > 0 &&
      call(`${key} = (`, types.map(this.#classOf), types.length === 1 ? ',)' : ')').replace(',\n,)', ',\n)');
    const meta = lines(
      name !== type.name && `name = "${type.name}"`,
      type.description !== null && `description = ${quoted(type.description)}`,
      type.kind === 'OBJECT' && tuple('interfaces', type.interfaces),
      tuple('types', type.members),
    );
    return suite(`class ${name}(${base}):`, meta && suite('class Meta:', meta), lines(members));
  }

  #enum(type: TypeInfo): string {
    const isPlain = type.values.every(
      (value) => /^[A-Z][A-Z\d_]*$/.test(value.name) && !lines(notesOf(value)),
    );
    if (isPlain)
      return this.#class(
        type,
        'graphene.Enum',
        type.values.map(({ name }) => `${name} = "${name}"`),
      );
    const text = (prose: string | null): string => (prose === null ? 'None' : quoted(prose));
    const values = type.values.map(({ name, coordinate, description, deprecationReason }) => {
      if (!NO_MEMBER.test(name)) return call(`"${name}": (`, [text(description), text(deprecationReason)]);
      this.#job.warn(`Python allows no enum member called ${name}, so ${coordinate} is left out.`);
      return undefined;
    });
    return call(`${this.#classOf(type.name)} = enum_of(`, [
      `"${type.name}"`,
      text(type.description),
      call('{', values, '}'),
    ]);
  }

  #fields(type: TypeInfo): string[] {
    const attributeOf = attributesOf(type);
    const stubbed = new Set(this.#stubs.get(type)?.map(({ field }) => field));
    return type.fields.map((field) => {
      const attribute = attributeOf(field.name);
      if (type.kind === 'INPUT')
        return call(`${attribute} = graphene.InputField(`, this.#properties(field, attribute));
      const parameterOf = parametersOf(field);
      const args = field.arguments.map((each) =>
        call(
          `"${parameterOf(each.name)}": graphene.Argument(`,
          this.#properties(each, parameterOf(each.name)),
        ),
      );
      const stub = stubbed.has(field) && `resolvers.${this.#functionOf(field.coordinate)}`;
      const isStream = type.rootOf === 'SUBSCRIPTION';
      return lines(
        call(`${attribute} = graphene.Field(`, [
          this.#properties(field, attribute, true),
          args.length > 0 && call('args={', args, '}'),
          stub && !isStream && `resolver=${stub}`,
        ]),
        isStream && `subscribe_${attribute} = ${stub}`,
      );
    });
  }

  /** Graphene hands a default to the resolver as it is, where it would coerce the same value from a caller. */
  #defaultOf({ type, namedType }: InputValueInfo, literal: string): string {
    const isTime =
      this.#job.schema.type(namedType)?.kind === 'SCALAR' &&
      /^(?:moment|day|uuid)$/.test(scalarKindOf(namedType));
    const value =
      isTime && literal.startsWith('"')
        ? `${this.#classOf(namedType)}.parse_value(${pythonValue(literal)})`
        : pythonValue(literal);
    return type.startsWith('[') && !/^(?:\[|null$)/.test(literal) ? `[${value}]` : value;
  }

  #properties(value: InputValueInfo, attribute: string, isOutput = false): Lines[] {
    const { schema } = this.#job;
    const strict = (text: string, isNullable: boolean): string =>
      isNullable ? text : `graphene.NonNull(${text})`;
    const named = (name: string): string =>
      schema.type(name)
        ? `${schema.isLeaf(name) ? '' : 'lambda: '}${this.#classOf(name)}`
        : `graphene.${name}`;
    const [description, deprecation] = notesOf(value);
    return [
      translateType(value.type.replace(/!$/, ''), {
        named: (name, isNullable) => strict(named(name), isNullable),
        list: (item, isNullable) => strict(`graphene.List(${item})`, isNullable),
      }),
      isNonNull(value.type) && 'required=True',
      attribute !== value.name && `name="${value.name}"`,
      value.defaultValue !== null && `default_value=${this.#defaultOf(value, value.defaultValue)}`,
      description,
      // Graphene 2 takes no such reason for an argument.
      (isOutput || !value.coordinate.endsWith(')')) && deprecation,
    ];
  }
}
