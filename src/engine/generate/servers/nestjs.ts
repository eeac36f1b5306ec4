import type { TypeInfo } from '../../structure.ts';
import { block, fileOf, lines, listed } from '../code/layout.ts';
import { fileNames, Scope, toKebab, toPascal } from '../code/names.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, starter } from '../output.ts';
import { TypeNames } from '../typescript/names.ts';
import { resultWriter } from '../typescript/resolver-types.ts';
import { arrayOf, docComment, importOf } from '../typescript/syntax.ts';
import { projectFiles, stubBody, stubImports } from './project.ts';
import { type Stub, stubsOf } from './stubs.ts';

/** Nest calls methods of these names by itself, or takes a class that has a `then` for a promise. */
const SPECIAL_METHODS = [
  'constructor',
  'then',
  'onModuleInit',
  'onModuleDestroy',
  'onApplicationBootstrap',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];

export function nestServer(job: Job): GeneratedFile[] {
  const stubs = stubsOf(job, { readsTypename: true });
  const names = new TypeNames(job.schema);
  const types = [...stubs.keys()].map(({ name }) => name);
  const fileOfType = fileNames(types, toKebab);
  const classOf = new Scope().claimAll(types, (name) => `${toPascal(name)}Resolver`);
  const index = fileOf(
    lines(types.map((name) => `import { ${classOf(name)} } from './${fileOfType(name)}.resolver.js';`)),
    `export const resolvers = ${arrayOf(types.map(classOf))};`,
  );
  return [
    ...projectFiles(job, names, stubs, {
      title: 'A schema-first NestJS application',
      folder: 'nestjs',
      dependencies: [
        '@apollo/server',
        '@as-integrations/express5',
        '@nestjs/apollo',
        '@nestjs/common',
        '@nestjs/core',
        '@nestjs/graphql',
        '@nestjs/platform-express',
        'reflect-metadata',
        'rxjs',
      ],
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
      transports: 'Subscriptions use a WebSocket at the same address.',
    }),
    ...[...stubs].map(([type, some]) =>
      starter(
        `src/resolvers/${fileOfType(type.name)}.resolver.ts`,
        resolverClass(job, names, classOf(type.name), type, some),
      ),
    ),
    starter('src/resolvers/index.ts', index),
  ];
}

function resolverClass(job: Job, names: TypeNames, className: string, type: TypeInfo, stubs: Stub[]): string {
  // Nest's own decorators for root fields know only the usual names of the roots.
  const decorator =
    type.rootOf === type.name.toUpperCase() && /^[A-Z][a-z]+$/.test(type.name) ? type.name : 'ResolveField';
  const methodOf = new Scope(SPECIAL_METHODS).claimAll(stubs.map(({ field }) => field.name));
  const result = resultWriter(job, names);
  const method = (stub: Stub): string => {
    const { field, request } = stub;
    const parameters = [
      !type.rootOf && `@Parent() ${request?.parentFields.length ? '' : '_'}parent: Model<'${type.name}'>`,
      field.arguments.length > 0 &&
        `@Args() ${request ? '' : '_'}args: Schema.${names.argumentsOf(type, field)}`,
    ];
    const isStream = decorator === 'Subscription';
    const returned = isStream ? `AsyncIterable<${result(field.type)}>` : result(field.type);
    return lines(
      docComment(field),
      `@${decorator}('${field.name}'${isStream ? ', { resolve: (event) => event }' : ''})`,
      block(
        listed(`async ${methodOf(field.name)}(`, parameters, `): Promise<${returned}> {`),
        stubBody(stub),
      ),
    );
  };
  if (type.rootOf === 'SUBSCRIPTION' && decorator !== 'Subscription')
    job.warn(
      `NestJS subscribes only to a type that is called Subscription. Rename ${type.name} before you write its resolvers.`,
    );
  const methods = stubs.map(method).join('\n\n');
  const hasArguments = stubs.some(({ field }) => field.arguments.length > 0);
  const decorators = [
    'Resolver',
    decorator,
    ...(type.rootOf ? [] : ['Parent']),
    ...(hasArguments ? ['Args'] : []),
  ];
  return fileOf(
    lines(
      importOf(decorators, '@nestjs/graphql'),
      methods.includes("Model<'") && "import type { Model } from '../generated/resolvers.js';",
      methods.includes('Schema.') && "import type * as Schema from '../generated/schema.js';",
      stubImports(stubs),
    ),
    lines(
      `@Resolver(${decorator === 'ResolveField' ? `'${type.name}'` : ''})`,
      block(`export class ${className} {`, methods),
    ),
  );
}
