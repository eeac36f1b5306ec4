import { block, fileOf, lines } from '../code/layout.ts';
import { fileNames, Scope, toCamel, toKebab } from '../code/names.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, starter } from '../output.ts';
import { TypeNames } from '../typescript/names.ts';
import { resolverNames } from '../typescript/resolver-types.ts';
import { docComment } from '../typescript/syntax.ts';
import { type Framework, projectFiles, stubBody, stubImports } from './project.ts';
import { type Stub, stubsOf } from './stubs.ts';

export function yogaServer(job: Job): GeneratedFile[] {
  return serverFiles(job, {
    title: 'A GraphQL Yoga server',
    folder: 'yoga',
    dependencies: ['graphql-ws', 'graphql-yoga', 'ws'],
    devDependencies: ['@types/ws'],
    transports: 'Subscriptions use a WebSocket or server-sent events, at the same address.',
  });
}

export function apolloServer(job: Job): GeneratedFile[] {
  return serverFiles(job, {
    title: 'An Apollo Server',
    folder: 'apollo-server',
    dependencies: [
      '@apollo/server',
      '@as-integrations/express5',
      '@graphql-tools/schema',
      'cors',
      'express',
      'graphql-ws',
      'ws',
    ],
    devDependencies: ['@types/cors', '@types/express', '@types/ws'],
    transports: 'Subscriptions use a WebSocket at the same address.',
  });
}

function serverFiles(job: Job, framework: Framework): GeneratedFile[] {
  const stubs = stubsOf(job, { readsTypename: true });
  const types = [...stubs.keys()].map(({ name }) => name);
  const fileOfType = fileNames(types, toKebab, ['index']);
  const constantOf = new Scope().claimAll(types, (name) => `${toCamel(name)}Resolvers`);
  const interfaceOf = resolverNames(job);
  const modules = [...stubs].map(([{ name }, some]) =>
    starter(
      `src/resolvers/${fileOfType(name)}.ts`,
      fileOf(
        lines(
          "import type { Context } from '../context.js';",
          `import type { ${interfaceOf(name)} } from '../generated/resolvers.js';`,
          stubImports(some),
        ),
        block(
          `export const ${constantOf(name)}: ${interfaceOf(name)}<Context> = {`,
          some.map(resolver).join('\n\n'),
          '};',
        ),
      ),
    ),
  );
  const index = fileOf(
    lines(
      "import type { Context } from '../context.js';",
      "import type { Resolvers } from '../generated/resolvers.js';",
      types.map((name) => `import { ${constantOf(name)} } from './${fileOfType(name)}.js';`),
    ),
    lines(
      job.schema.ofKind('INTERFACE', 'UNION').length > 0 &&
        '// An object that stands for an interface or a union needs a `__typename`, or else a `__resolveType` here.',
      block(
        'export const resolvers: Resolvers<Context> = {',
        types.map((name) => `${name}: ${constantOf(name)},`),
        '};',
      ),
    ),
  );
  return [
    ...projectFiles(job, new TypeNames(job.schema), stubs, framework),
    ...modules,
    starter('src/resolvers/index.ts', index),
  ];
}

function resolver(stub: Stub): string {
  const { type, field, request } = stub;
  const parameters = [
    request?.parentFields.length ? 'parent' : '_parent',
    request && field.arguments.length > 0 ? 'args' : '_args',
    '_context',
  ].join(', ');
  const method = (name: string): string => block(`async ${name}(${parameters}) {`, stubBody(stub), '},');
  return lines(
    docComment(field),
    type.rootOf === 'SUBSCRIPTION'
      ? block(`${field.name}: {`, [method('subscribe'), 'resolve: (event) => event,'], '},')
      : method(field.name),
  );
}
