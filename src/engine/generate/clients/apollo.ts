import { block, fileOf, indent, lines, listed } from '../code/layout.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { TypeNames } from '../typescript/names.ts';
import { operationTypeFile } from '../typescript/operation-types.ts';
import { schemaTypeFiles } from '../typescript/schema-types.ts';
import {
  arrayOf,
  docComment,
  importOf,
  literal,
  NOTICE,
  objectOf,
  templateText,
} from '../typescript/syntax.ts';
import { type Documents, documentsOf, type Operation, textOf, variablesParameter } from './documents.ts';
import { clientReadme } from './readme.ts';

const HOOKS = { query: 'useQuery', mutation: 'useMutation', subscription: 'useSubscription' };

const CLIENT = "const client = createClient({ url: 'https://api.example.com/graphql' });";

export function apolloReactClient(job: Job): GeneratedFile[] {
  const documents = documentsOf(job, true);
  const hook = (operation: Operation): string => {
    const { typeName, node } = operation;
    const use = HOOKS[node.operation];
    const options = listed(`${use}.Options<`, typesOf(operation), '>', { endsBare: true });
    if (node.operation === 'mutation')
      return declare(operation, [`options?: ${options}`], `${use}(documents.${typeName}, options)`);
    const variables = variablesParameter(operation, (type) => `Operations.${type}`);
    // With partial data the result would not be of the operation's type.
    const omitted = node.operation === 'query' ? "'variables' | 'returnPartialData'" : "'variables'";
    return declare(
      operation,
      [variables, `options?: ${listed('Omit<', [options, omitted], '>', { endsBare: true })}`],
      `${use}(documents.${typeName}, { ...options${variables ? ', variables' : ''} })`,
    );
  };
  return [
    ...commonFiles(job, documents, '@apollo/client'),
    ...scaffold('apollo-react', 'starter'),
    generated(
      'hooks.ts',
      moduleOf(importOf(usedHooks(documents), '@apollo/client/react'), documents.operations.map(hook)),
    ),
    clientReadme(documents, {
      title: 'React hooks on Apollo Client',
      install: 'npm install @apollo/client@4 graphql graphql-ws rxjs',
      usage: ({ typeName }, variables) =>
        lines(
          CLIENT,
          'root.render(<ApolloProvider client={client}><Example /></ApolloProvider>);',
          '',
          block('function Example() {', [
            `const { loading, error, data } = use${typeName}(${variables});`,
            'if (loading) return <p role="status">Loading…</p>;',
            'if (error) return <p role="alert">{error.message}</p>;',
            'return <pre>{JSON.stringify(data, null, 2)}</pre>;',
          ]),
        ),
      notes:
        '`hooks.ts` has a hook for each operation, and `documents.ts` the typed documents, for `client.query` and the cache.',
    }),
  ];
}

export function apolloVueClient(job: Job): GeneratedFile[] {
  const documents = documentsOf(job, true);
  const optionsType = (hook: string): string => `U${hook.slice(1)}Options`;
  const composable = (operation: Operation): string => {
    const { typeName, node } = operation;
    const use = HOOKS[node.operation];
    const options = `options: ${listed(`${optionsType(use)}<`, typesOf(operation), '>', { endsBare: true })} = {}`;
    if (node.operation === 'mutation')
      return declare(operation, [options], `${use}(documents.${typeName}, options)`);
    const variables = variablesParameter(operation, (type) => `MaybeRefOrGetter<Operations.${type}>`);
    return declare(
      operation,
      [variables, options],
      `${use}(documents.${typeName}, ${variables ? '() => toValue(variables)' : '{}'}, options)`,
    );
  };
  const composables = documents.operations.map(composable);
  const imports = lines(
    importOf(
      usedHooks(documents).flatMap((hook) => [hook, `type ${optionsType(hook)}`]),
      '@vue/apollo-composable',
    ),
    composables.some((text) => text.includes('toValue(variables)')) &&
      "import { type MaybeRefOrGetter, toValue } from 'vue';",
  );
  return [
    ...commonFiles(job, documents, '@apollo/client/core/index.js'),
    ...scaffold('apollo-vue', 'starter'),
    generated('composables.ts', moduleOf(imports, composables)),
    clientReadme(documents, {
      title: 'Vue composables on Vue Apollo',
      install: 'npm install @vue/apollo-composable@4 @apollo/client@3 graphql@16 graphql-ws',
      usage: ({ typeName }, variables) =>
        lines(
          CLIENT,
          "createApp(App).provide(DefaultApolloClient, client).mount('#app');",
          '',
          '// In a component:',
          `const { loading, error, result } = use${typeName}(${variables});`,
        ),
      notes:
        '`composables.ts` has one for each operation. Variables can be a ref or a getter, and the query follows them.',
    }),
  ];
}

const typesOf = ({ typeName }: Operation): string[] => [
  `Operations.${typeName}`,
  `Operations.${typeName}Variables`,
];

const usedHooks = ({ operations }: Documents): string[] => [
  ...new Set(operations.map(({ node }) => HOOKS[node.operation])),
];

function declare({ typeName, field }: Operation, parameters: (string | undefined)[], result: string): string {
  return lines(
    field && docComment(field),
    block(listed(`export function use${typeName}(`, parameters, ') {'), `return ${result};`),
  );
}

function moduleOf(imports: string | undefined, declarations: string[]): string {
  return fileOf(
    NOTICE,
    lines(
      imports,
      "import * as documents from './documents.js';",
      "import type * as Operations from './operations.js';",
    ),
    declarations,
  );
}

function commonFiles(job: Job, documents: Documents, library: string): GeneratedFile[] {
  const { schema } = job;
  const names = new TypeNames(schema);
  const typed = documents.operations.map(
    (operation) =>
      `${listed(`export const ${operation.typeName}: TypedDocumentNode<`, typesOf(operation), '>', { endsBare: true })} = gql\`\n${templateText(indent(textOf(operation)))}\n\`;`,
  );
  const possibleTypes = schema
    .ofKind('INTERFACE', 'UNION')
    .map(({ name }) => `${name}: ${arrayOf(schema.objectsIn(name).map(literal))}`);
  return [
    ...schemaTypeFiles(job, names, '', { inputsOnly: true }),
    operationTypeFile(job, names, documents, true),
    generated(
      'documents.ts',
      fileOf(
        NOTICE,
        lines(
          `import { gql, type TypedDocumentNode } from '${library}';`,
          "import type * as Operations from './operations.js';",
        ),
        typed,
      ),
    ),
    generated(
      'possible-types.ts',
      fileOf(
        NOTICE,
        lines(
          '/** The cache needs these to tell whether a fragment on an interface or a union applies. */',
          `export const possibleTypes: Record<string, string[]> = ${objectOf(possibleTypes)};`,
        ),
      ),
    ),
  ];
}
