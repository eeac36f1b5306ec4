import {
  type DirectiveNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  print,
  visit,
} from 'graphql';
import { block, fileOf, indent, lines, listed } from '../code/layout.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, GenerateError, generated, starter } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { servableSdl } from '../schema/sdl.ts';
import { scalarType } from '../typescript/names.ts';
import { docComment, jsonFile, NOTICE } from '../typescript/syntax.ts';
import { documentsOf, type Operation, variablesParameter } from './documents.ts';
import { clientReadme } from './readme.ts';

export const MAX_INLINED_FRAGMENTS = 5000;

/** Without it, Relay shows a field that failed as one that is null. */
const THROW_ON_FIELD_ERROR: DirectiveNode = {
  kind: Kind.DIRECTIVE,
  name: { kind: Kind.NAME, value: 'throwOnFieldError' },
};

export function relayClient(job: Job): GeneratedFile[] {
  const documents = documentsOf(job, false);
  const scalars = job.schema.ofKind('SCALAR').map(({ name }) => {
    const type = scalarType(job, name);
    const [path, imported] = job.scalars.get(name)?.split('#') ?? [];
    return [name, imported ? { name: imported, path } : type];
  });
  const config = {
    src: '.',
    schema: 'schema.graphql',
    language: 'typescript',
    eagerEsModules: true,
    useImportTypeSyntax: true,
    customScalarTypes: Object.fromEntries(scalars),
  };
  return [
    ...scaffold('relay', 'starter'),
    starter('relay.config.json', jsonFile(config)),
    // Relay takes what an extension adds for a field that only the client has.
    generated('schema.graphql', servableSdl(job, { misreadsExtensions: true })),
    ...documents.operations.map(hookFile),
    clientReadme(documents, {
      title: 'React hooks on Relay',
      install: lines(
        'npm install react-relay relay-runtime graphql-ws',
        'npm install --save-dev relay-compiler babel-plugin-relay',
        'npx relay-compiler relay.config.json',
      ),
      usage: ({ typeName }, variables) =>
        lines(
          "const environment = createEnvironment({ url: 'https://api.example.com/graphql' });",
          block(
            'root.render(',
            block(
              '<RelayEnvironmentProvider environment={environment}>',
              '<QueryBoundary><Example /></QueryBoundary>',
              '</RelayEnvironmentProvider>,',
            ),
            ');',
          ),
          '',
          block('function Example() {', [
            `const data = use${typeName}(${variables});`,
            'return <pre>{JSON.stringify(data, null, 2)}</pre>;',
          ]),
        ),
      notes:
        '`hooks/` has a hook for each operation, with its fragments written in place so that none is masked. `QueryBoundary` shows a\nquery that is loading or has failed. Mutations and subscriptions give `{ loading, data, error }`.',
    }),
  ];
}

/** Relay wants an operation to be named after its file. */
function hookFile(operation: Operation): GeneratedFile {
  const { typeName, node, field } = operation;
  const variables = variablesParameter(operation, () => `${typeName}['variables']`);
  const given = variables ? 'variables' : '{}';
  const [use, parameters, args] = {
    query: ['useLazyLoadQuery', [variables], `document, ${given}`] as const,
    mutation: ['useMutationState', [], 'document'] as const,
    subscription: ['useSubscriptionState', [variables], `document, ${given}`] as const,
  }[node.operation];
  const isQuery = node.operation === 'query';
  return generated(
    `hooks/${typeName}.ts`,
    fileOf(
      NOTICE,
      lines(
        `import { graphql${isQuery ? `, ${use}` : ''} } from 'react-relay';`,
        !isQuery && `import { ${use} } from '../states.js';`,
        `import type { ${typeName} } from './__generated__/${typeName}.graphql.js';`,
      ),
      `const document = graphql\`\n${indent(textForRelay(operation))}\n\`;`,
      lines(
        field && docComment(field),
        block(
          listed(`export function use${typeName}(`, parameters, ') {'),
          `return ${use}<${typeName}>(${args});`,
        ),
      ),
    ),
  );
}

/** The compiler reads a template's raw text, so what would end the template is escaped in GraphQL's way. */
function textForRelay({ node, fragments, typeName }: Operation): string {
  let inlined = 0;
  const named: OperationDefinitionNode = {
    ...node,
    name: { kind: Kind.NAME, value: typeName },
    description: undefined,
    directives: [...(node.directives ?? []), ...(node.operation === 'query' ? [THROW_ON_FIELD_ERROR] : [])],
  };
  const whole = visit(named, {
    FragmentSpread({ name, directives }) {
      if (++inlined > MAX_INLINED_FRAGMENTS)
        throw new GenerateError(`${typeName} spreads too many fragments to write out.`);
      const { typeCondition, selectionSet } = fragments.find(
        (each) => each.name.value === name.value,
      ) as FragmentDefinitionNode;
      return { kind: Kind.INLINE_FRAGMENT, typeCondition, directives, selectionSet };
    },
    // Relay refuses a default for a non-null variable, and takes the nullable one in its place.
    VariableDefinition: (variable) =>
      variable.defaultValue && variable.type.kind === Kind.NON_NULL_TYPE
        ? { ...variable, type: variable.type.type }
        : undefined,
    StringValue: (string) => (string.block ? { ...string, block: false } : undefined),
  });
  return print(whole).replaceAll('`', '\\u0060').replaceAll('${', '\\u0024{');
}
