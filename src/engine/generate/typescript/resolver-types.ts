import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { block, fileOf, lines } from '../code/layout.ts';
import { Scope } from '../code/names.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { isNonNull } from '../schema/type-text.ts';
import type { TypeNames } from './names.ts';
import { typeWriter } from './schema-types.ts';
import { NOTICE, unionOf } from './syntax.ts';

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
  : DefaultModels[Name];`;

/** An object that leaves out a field such as `constructor` still inherits a function of that name. */
const orInherited = ({ name }: FieldInfo): string => (name in Object.prototype ? ' | Function' : '');

/** The name of the interface for each type's resolvers. */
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
      return `${type.name}:${unionOf(schema.objectsIn(type.name).map((name) => `Model<'${name}'>`))};`;
    const held = type.rootOf ? [] : type.fields;
    const isNeeded = (field: FieldInfo): boolean =>
      isNonNull(field.type) &&
      schema.isLeaf(field.namedType) &&
      field.arguments.length === 0 &&
      !job.hints.has(field.coordinate);
    return block(
      `${type.name}: {`,
      [
        `__typename?: '${type.name}';`,
        held.map(
          (field) =>
            `${field.name}${isNeeded(field) ? '' : '?'}: ${result(field.type)}${isNeeded(field) ? '' : orInherited(field)};`,
        ),
      ],
      '};',
    );
  }

  function resolver(type: TypeInfo, field: FieldInfo): string {
    const args = field.arguments.length > 0 ? `Schema.${names.argumentsOf(type, field)}` : 'NoArgs';
    const rest = `${args}, ${result(field.type)}, Context>`;
    const text =
      type.rootOf === 'SUBSCRIPTION'
        ? `Subscriber<${rest}`
        : `Resolver<${type.rootOf ? 'unknown' : `Model<'${type.name}'>`}, ${rest}`;
    return `${field.name}?: ${text}${orInherited(field)};`;
  }

  function resolvers(type: TypeInfo): string {
    const objects = schema.objectsIn(type.name).map((name) => `'${name}'`);
    return block(
      `export interface ${nameOf(type.name)}<Context = unknown> {`,
      type.kind === 'OBJECT'
        ? type.fields.map((field) => resolver(type, field))
        : block(
            '__resolveType?: (',
            [`value: Model<'${type.name}'>,`, 'context: Context,', 'info: GraphQLResolveInfo,'],
            `) => Awaitable<${unionOf([...objects, 'undefined']).replace(/^ /, '')}>;`,
          ),
    );
  }

  const types = schema.ofKind('OBJECT', 'INTERFACE', 'UNION');
  const scalars = schema.ofKind('SCALAR');
  const body = [
    lines(
      '/** A field that leads to other objects, or that takes arguments, can be left to a resolver of its own. */',
      block('export interface DefaultModels {', types.map(model)),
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
  const imports = lines(
    `import type { GraphQLResolveInfo${scalars.length > 0 ? ', GraphQLScalarType' : ''} } from 'graphql';`,
    body.some((text) => text.includes('Schema.')) && "import type * as Schema from './schema.js';",
  );
  return generated(`${folder}resolvers.ts`, fileOf(NOTICE, imports, PRELUDE, body));
}
