import { elementsIn } from '../../language/definitions.ts';
import { ACCESS_DIRECTIVES } from '../../sandbox/access.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated, starter } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { servableSdl } from '../schema/sdl.ts';
import { type Package, packageFile } from '../servers/packages.ts';
import { resolverTypeFile } from '../typescript/resolver-types.ts';
import { schemaTypeFiles } from '../typescript/schema-types.ts';
import { Backend } from './backend.ts';
import { databaseFiles } from './database-files.ts';
import { readmeFile } from './readme.ts';
import { Resolvers } from './resolvers.ts';
import { testFile } from './tests.ts';
import { usesTokens, wiringFiles } from './wiring.ts';

const ABOUT_ACCESS = /auth|role|permission|scope|owner|admin|guard|policy|private|protected|cognito|iam/i;

export function workerProject(job: Job): GeneratedFile[] {
  const backend = new Backend(job);
  const { schema, accounts, database, names } = backend;
  const { identification } = accounts;
  const resolvers = new Resolvers(backend);
  const resolverFiles = resolvers.files();
  const mentions = (text: string): boolean => resolverFiles.some((file) => file.text.includes(text));
  const hasPasswords = identification === 'sessions' || mentions("lib/passwords.js'");
  accounts.addTables(database, hasPasswords);
  if (database.typeTables.some(({ columns }) => columns[0]?.storage === 'integer')) {
    database.addTable('idSequences', 'The last id that each table with numbers for ids has given out.', [
      { key: 'id', storage: 'text', type: 'ID!' },
      { key: 'last', storage: 'integer', type: 'Int!' },
    ]);
  }
  const unguarded = warnOfAccess(backend);
  resolvers.warnOfGaps();

  const folders = [
    'worker',
    ...(identification === 'none' ? [] : ['worker-caller', `worker-${identification}`]),
    ...(usesTokens(backend) ? ['worker-access'] : []),
    ...(hasPasswords ? ['worker-passwords'] : []),
    ...(schema.root('SUBSCRIPTION') ? ['worker-hub'] : []),
  ];
  return [
    generated('schema.graphql', servableSdl(job, { understood: ACCESS_DIRECTIVES })),
    ...schemaTypeFiles(job, names, 'src/generated/'),
    resolverTypeFile(job, names, 'src/generated/'),
    ...folders.flatMap((folder) => scaffold(folder, 'starter', { TABLE: accounts.users?.name ?? '' })),
    ...resolverFiles,
    ...databaseFiles(backend),
    ...wiringFiles(backend),
    testFile(backend),
    starter('package.json', manifest(backend)),
    readmeFile(backend, unguarded),
  ];
}

/** Gives the mutations that anyone can call. Signing in is meant to be open, so it is only listed. */
function warnOfAccess({ job, schema, accounts, plan }: Backend): string[] {
  const root = schema.root('MUTATION');
  const unguarded = root?.fields.filter((field) => !accounts.rolesFor(field)) ?? [];
  for (const { name, coordinate } of unguarded) {
    const isEntrance = /^(?:register|login|logout|refresh)$/.test(
      plan.intentOf(root?.name ?? '', name).action,
    );
    job.warn(
      `${coordinate} has no @auth, so anyone can call it${isEntrance ? '. That is usual for signing in or out' : ''}.`,
    );
  }
  for (const element of [...schema.types.values()].flatMap((type) => [...elementsIn(type)])) {
    for (const { name, arguments: given } of element.directives) {
      const isRead = ACCESS_DIRECTIVES.includes(name);
      const unread = given.filter((argument) => !/^(?:roles?|requires)$/.test(argument.name));
      const owner = schema.type(element.coordinate.split('.')[0] as string);
      const isOnOutput =
        (owner?.kind === 'OBJECT' || owner?.kind === 'INTERFACE') && !element.coordinate.endsWith(')');
      if (!isRead && ABOUT_ACCESS.test(name))
        job.warn(`Nothing enforces @${name}. Only @auth, @hasRole and @isAuthenticated are.`);
      if (isRead && !isOnOutput)
        job.warn(
          `Nothing enforces @${name} on ${element.coordinate}. It works on object types, interfaces and their fields.`,
        );
      for (const argument of isRead ? unread : [])
        job.warn(`Nothing enforces @${name}(${argument.name}:). Only its roles are.`);
    }
  }
  if (accounts.identification === 'open')
    job.warn(
      `The schema has no sign-in, so every caller is taken for the oldest ${accounts.users?.type}. See src/auth.ts.`,
    );
  return unguarded.map(({ coordinate }) => coordinate);
}

function manifest(backend: Backend): string {
  const optional: Package[] = [];
  if (usesTokens(backend)) optional.push('jose');
  if (backend.schema.root('SUBSCRIPTION')) optional.push('graphql-ws');
  return packageFile(backend.job.name, {
    scripts: {
      start: 'node scripts/start.js',
      test: 'vitest run',
      typecheck: 'tsc',
      migrations: 'drizzle-kit generate && node scripts/check-migrations.js',
      deploy:
        'node scripts/check-migrations.js && wrangler deploy && wrangler d1 migrations apply DB --remote',
      ...(backend.accounts.identification === 'sessions' && { 'add-user': 'node scripts/add-user.js' }),
    },
    dependencies: ['dataloader', 'drizzle-orm', 'graphql', 'graphql-yoga', 'hono', ...optional],
    devDependencies: [
      '@cloudflare/vitest-plugin',
      '@cloudflare/workers-types',
      '@types/node',
      'drizzle-kit',
      'typescript',
      'vitest',
      'wrangler',
    ],
    allowScripts: { esbuild: true, workerd: true },
  });
}
