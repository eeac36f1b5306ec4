import { fileOf } from '../code/layout.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { type Documents, needsVariables, type Operation } from './documents.ts';

interface Guide {
  title: string;
  install?: string;
  /** Code that uses one operation. `variables` is what to pass to it. */
  usage(operation: Operation, variables: string): string;
  notes: string;
}

export function clientReadme(
  { operations }: Documents,
  { title, install, usage, notes }: Guide,
): GeneratedFile {
  const queries = operations.filter(({ node }) => node.operation === 'query');
  const shown = queries.find((query) => !needsVariables(query)) ?? queries[0];
  return generated(
    'README.md',
    fileOf(
      `# ${title}`,
      install && `\`\`\`sh\n${install}\n\`\`\``,
      shown && `\`\`\`tsx\n${usage(shown, needsVariables(shown) ? 'variables' : '')}\n\`\`\``,
      notes,
    ),
  );
}
