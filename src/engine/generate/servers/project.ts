import { fileOf, lines } from '../code/layout.ts';
import { lineComment } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated, starter } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { servableSdl } from '../schema/sdl.ts';
import type { TypeNames } from '../typescript/names.ts';
import { resolverTypeFile } from '../typescript/resolver-types.ts';
import { schemaTypeFiles } from '../typescript/schema-types.ts';
import { callOf, jsonFile, literal, objectOf } from '../typescript/syntax.ts';
import { type Package, packageFile } from './packages.ts';
import { makesRequests, type Stub, type Stubs } from './stubs.ts';

export interface Framework {
  title: string;
  folder: string;
  dependencies: Package[];
  devDependencies?: Package[];
  compilerOptions?: object;
  transports: string;
}

/** All of a Node project but its resolvers. */
export function projectFiles(
  job: Job,
  names: TypeNames,
  stubs: Stubs,
  framework: Framework,
): GeneratedFile[] {
  const compilerOptions = {
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    ...framework.compilerOptions,
  };
  const manifest = packageFile(job.name, {
    scripts: { build: 'tsc', start: 'tsc && node dist/main.js', typecheck: 'tsc --noEmit' },
    dependencies: ['graphql', ...framework.dependencies],
    devDependencies: ['@types/node', 'typescript', ...(framework.devDependencies ?? [])],
  });
  const readme = fileOf(
    `# ${job.name}`,
    `${framework.title}, whose resolvers are typed stubs.`,
    '```sh\nnpm install\nnpm start\n```',
    `It serves <http://127.0.0.1:4000/graphql>. \`PORT\` and \`HOST\` change that. ${framework.transports}`,
    lines(
      '- `src/resolvers/` has a file for each type. A stub throws `NOT_IMPLEMENTED` until you write it.',
      '- `src/generated/` follows the schema. `Models` in `resolvers.ts` says how to pass your own rows between resolvers.',
      '- Custom scalars pass through as they are, and directives such as `@auth` are not enforced.',
      makesRequests(stubs) &&
        '- Some stubs call an endpoint. One that is only a path is taken from `API_BASE_URL`.',
    ),
  );
  return [
    generated('schema.graphql', servableSdl(job)),
    ...schemaTypeFiles(job, names, 'src/generated/'),
    resolverTypeFile(job, names, 'src/generated/'),
    ...scaffold('node', 'starter').filter(
      ({ path }) => !path.endsWith('fetch-json.ts') || makesRequests(stubs),
    ),
    ...scaffold(framework.folder, 'starter'),
    starter('package.json', manifest),
    starter('tsconfig.json', jsonFile({ compilerOptions, include: ['src'] })),
    starter('README.md', readme),
  ];
}

/** A stub's statements, in which the parent is `parent` and the arguments are `args`. */
export function stubBody({ field, notes, request }: Stub): string {
  const values = [
    request?.parentFields.map(({ name }) => `${name}: parent.${name}`),
    field.arguments.length > 0 && '...args',
  ];
  const call =
    request && callOf('fetchJson', literal(request.method), literal(request.url), objectOf(values));
  // An answer with no body means that it was done.
  const isDeed = field.namedType === 'Boolean' && !field.type.includes('[') && request?.method !== 'GET';
  const result = !call
    ? `notImplemented('${field.coordinate}')`
    : isDeed
      ? `(await ${call}) !== false`
      : call;
  return lines(lineComment('//', notes.join('\n').replace(/@(?=ts-)/g, '\\@')), `return ${result};`);
}

export function stubImports(stubs: Stub[]): string {
  return lines(
    stubs.some(({ request }) => request) && "import { fetchJson } from '../fetch-json.js';",
    stubs.some(({ request }) => !request) && "import { notImplemented } from '../not-implemented.js';",
  );
}
