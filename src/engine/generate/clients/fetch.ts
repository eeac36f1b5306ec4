import { block, fileOf, indent, lines, listed } from '../code/layout.ts';
import { Scope } from '../code/names.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { TypeNames } from '../typescript/names.ts';
import { operationTypeFile } from '../typescript/operation-types.ts';
import { schemaTypeFiles } from '../typescript/schema-types.ts';
import { docComment, NOTICE, templateText } from '../typescript/syntax.ts';
import { documentsOf, type Operation, textOf, variablesParameter } from './documents.ts';
import { clientReadme } from './readme.ts';

export function fetchClient(job: Job): GeneratedFile[] {
  const names = new TypeNames(job.schema);
  const documents = documentsOf(job, false);
  // An object with a `then` passes for a promise.
  const scope = new Scope(['then', 'constructor']);
  const methods = new Map(
    documents.operations.map((operation) => {
      const [short, long] = [operation.stem, operation.typeName].map((name) =>
        name.replace(/^[A-Z](?:[A-Z]*(?![a-z]))?/, (start) => start.toLowerCase()),
      );
      return [operation, scope.claim(short as string, long as string)];
    }),
  );
  const client = fileOf(
    NOTICE,
    lines(
      "import * as documents from './documents.js';",
      "import type * as Operations from './operations.js';",
      "import { type ClientOptions, type RequestOptions, Transport } from './transport.js';",
    ),
    'export type Client = ReturnType<typeof createClient>;',
    block('export function createClient(clientOptions: ClientOptions) {', [
      'const transport = new Transport(clientOptions);',
      block(
        'return {',
        [...methods].map(([operation, name]) => method(operation, name)),
        '};',
      ),
    ]),
  );
  const texts = documents.operations.map(
    (operation) =>
      `export const ${operation.typeName} = /* GraphQL */ \`\n${templateText(indent(textOf(operation)))}\n\`;`,
  );
  return [
    ...schemaTypeFiles(job, names, '', { inputsOnly: true }),
    operationTypeFile(job, names, documents),
    ...scaffold('fetch', 'generated'),
    generated('documents.ts', fileOf(NOTICE, texts)),
    generated('client.ts', client),
    clientReadme(documents, {
      title: 'A typed client on fetch',
      usage: (operation, variables) =>
        lines(
          "const client = createClient({ url: 'https://api.example.com/graphql' });",
          `const data = await client.${methods.get(operation)}(${variables});`,
          '',
          `track(client.${methods.get(operation)}(${variables}), ({ loading, data, error }) => render(loading, data, error));`,
        ),
      notes:
        'A request that has errors throws a `RequestError`, with the errors and any data. A subscription is an async iterable,\nand needs a server that speaks server-sent events.',
    }),
  ];
}

function method(operation: Operation, name: string): string {
  const { typeName, node, field } = operation;
  const variables = variablesParameter(operation, (type) => `Operations.${type}`);
  const call = listed(
    `transport.${node.operation === 'subscription' ? 'subscribe' : 'request'}<Operations.${typeName}>(`,
    [`documents.${typeName}`, variables ? 'variables' : '{}', 'options'],
    '),',
  );
  return lines(
    field && docComment(field),
    listed(`${name}: (`, [variables, 'options?: RequestOptions'], ') =>'),
    indent(call),
  );
}
