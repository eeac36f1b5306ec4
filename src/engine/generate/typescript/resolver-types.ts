import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { block, fileOf, indent, lines } from '../code/layout.ts';
import { Scope } from '../code/names.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { isNonNull } from '../schema/type-text.ts';
import type { TypeNames } from './names.ts';
import { typeWriter } from './schema-types.ts';
import { bodyOf, NOTICE, unionOf } from './syntax.ts';

const PRELUDE = `export type Awaitable<Value> = Value | Promise<Value>;

export type NoArgs = Record<string, never>;

export type Resolver<Parent, Args, Result, Context> = (
  parent: Parent,
  args: Args,
  context: Context,
  info: GraphQLResolveInfo,
) => Awaitable<null extends Result ? Result | undefined : Result>;

export interface Subscriber<Args, Result, Context> {
  subscribe: Resolver<unknown, Args, AsyncIterable<Result>, Context>;
  resolve: Resolver<Result, Args, Result, Context>;
}

/**
 * Add to this where resolvers pass on something other than the schema's shape, such as a database row:
 *
 *     declare module './resolvers.js' {
 *       interface Models { User: UserRow }
 *     }
 */
export interface Models {}

/** What resolvers return for a type, and what the resolvers of its fields get as their parent. */
export type Model<Name extends keyof DefaultModels> = Name extends keyof Models
  ? Models[Name]
  : DefaultModels[Name];

/** A resolver for each field of an object type. \`Args\` has the arguments of the fields that take any. */
export type ResolversOf<Name extends keyof DefaultModels, Context, Args = unknown> = {
  [Field in keyof DefaultModels[Name] as Exclude<Field, '__typename'>]?:
    | Resolver<
        Model<Name>,
        Field extends keyof Args ? Args[Field] : NoArgs,
        Exclude<DefaultModels[Name][Field], Function | undefined>,
        Context
      >
    // Every object inherits a function for a name such as \`constructor\`.
    | (Field extends keyof Object ? Function : never);
};`;

const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));

/** An object that leaves out a field such as `constructor` still inherits a function of that name. */
const orInherited = ({ name }: FieldInfo): string => (INHERITED.has(name) ? ' | Function' : '');

/** The name of the type for each type's resolvers. */
export function resolverNames({ schema }: Job): (type: string) => string {
  const types = schema.ofKind('OBJECT', 'INTERFACE', 'UNION').map(({ name }) => name);
  return new Scope().claimAll(types, (name) => `${name}Resolvers`);
}

/** Writes what a resolver returns for a type such as `[User!]`. */
export function resultWriter({ schema }: Job, names: TypeNames): (type: string) => string {
  return typeWriter((name) => (schema.isLeaf(name) ? names.reference(name, 'Schema.') : `Model<'${name}'>`));
}

export function resolverTypeFile(job: Job, names: TypeNames, folder = ''): GeneratedFile {
  const { schema } = job;
  const nameOf = resolverNames(job);
  const result = resultWriter(job, names);

  function model(type: TypeInfo): string {
    if (type.kind !== 'OBJECT')
      return indent(
        `${type.name}:${unionOf(schema.objectsIn(type.name).map((name) => `Model<'${name}'>`))};`,
      );
    const held = type.rootOf ? [] : type.fields;
    const isNeeded = (field: FieldInfo): boolean =>
      isNonNull(field.type) &&
      schema.isLeaf(field.namedType) &&
      field.arguments.length === 0 &&
      !(job.hints.size > 0 && job.hints.has(field.coordinate));
    return bodyOf(
      `  ${type.name}: {\n    __typename?: '${type.name}';`,
      held.map((field) =>
        isNeeded(field)
          ? `    ${field.name}: ${result(field.type)};`
          : `    ${field.name}?: ${result(field.type)}${orInherited(field)};`,
      ),
      '  };',
    );
  }

  function rootResolver(type: TypeInfo, field: FieldInfo): string {
    const args = field.arguments.length > 0 ? `Schema.${names.argumentsOf(type, field)}` : 'NoArgs';
    const start = type.rootOf === 'SUBSCRIPTION' ? 'Subscriber<' : 'Resolver<unknown, ';
    return `  ${field.name}?: ${start}${args}, ${result(field.type)}, Context>${orInherited(field)};`;
  }

  function objectResolvers(type: TypeInfo): string {
    const head = `export type ${nameOf(type.name)}<Context = unknown> = ResolversOf<'${type.name}', Context`;
    const args = type.fields
      .filter((field) => field.arguments.length > 0)
      .map((field) => `  ${field.name}: Schema.${names.argumentsOf(type, field)};`);
    return args.length > 0 ? bodyOf(`${head}, {`, args, '}>;') : `${head}>;`;
  }

  function resolvers(type: TypeInfo): string {
    const head = `export interface ${nameOf(type.name)}<Context = unknown> {`;
    if (type.rootOf)
      return bodyOf(
        head,
        type.fields.map((field) => rootResolver(type, field)),
      );
    if (type.kind === 'OBJECT') return objectResolvers(type);
    const objects = schema.objectsIn(type.name).map((name) => `'${name}'`);
    return block(
      head,
      block(
        '__resolveType?: (',
        [`value: Model<'${type.name}'>,`, 'context: Context,', 'info: GraphQLResolveInfo,'],
        `) => Awaitable<${unionOf([...objects, 'undefined']).replace(/^ /, '')}>;`,
      ),
    );
  }

  const types = schema.ofKind('OBJECT', 'INTERFACE', 'UNION');
  const scalars = schema.ofKind('SCALAR');
  const body = [
    bodyOf(
      '/** A field that leads to other objects, or that takes arguments, can be left to a resolver of its own. */\nexport interface DefaultModels {',
      types.map(model),
    ),
    ...types.map(resolvers),
    block(
      'export type Resolvers<Context = unknown> = {',
      [
        scalars.map(({ name }) => `${name}?: GraphQLScalarType;`),
        types.map(({ name }) => `${name}?: ${nameOf(name)}<Context>;`),
      ],
      '};',
    ),
  ];
  const usesSchema = schema
    .ofKind('OBJECT')
    .some(({ fields }) =>
      fields.some((field) => field.arguments.length > 0 || result(field.type).includes('Schema.')),
    );
  const imports = lines(
    `import type { GraphQLResolveInfo${scalars.length > 0 ? ', GraphQLScalarType' : ''} } from 'graphql';`,
    usesSchema && "import type * as Schema from './schema.js';",
  );
  return generated(`${folder}resolvers.ts`, fileOf(NOTICE, imports, PRELUDE, body));
}
