import { type Example, exampleOf } from '../../language/example.ts';
import type { FieldInfo } from '../../structure.ts';
import { fileOf, lines } from '../code/layout.ts';
import { capitalized, fileNames, ignoringCase, Scope, toPascal } from '../code/names.ts';
import { lineComment } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import type { Operation } from '../schema/schema.ts';
import { jsonFile } from '../typescript/syntax.ts';

const FOLDERS: Record<Operation, string> = {
  QUERY: 'queries',
  MUTATION: 'mutations',
  SUBSCRIPTION: 'subscriptions',
};

interface FieldExample extends Example {
  operation: Operation;
  field: FieldInfo;
}

/** One for each root field, each with a name of its own and with every argument as a variable. */
export function examplesOf({ schema }: Job): FieldExample[] {
  const scope = new Scope([], ignoringCase);
  return (Object.keys(FOLDERS) as Operation[]).flatMap((operation) =>
    (schema.root(operation)?.fields ?? []).map((field) => {
      const wanted = toPascal(field.name);
      const name = scope.claim(wanted, wanted + capitalized(operation.toLowerCase()));
      const example = exampleOf(schema.types, field.coordinate, { operation, name, takesAllArguments: true });
      return { ...(example as Example), operation, field };
    }),
  );
}

export function exampleFiles(job: Job): GeneratedFile[] {
  const examples = examplesOf(job);
  if (examples.length === 0)
    job.warn('The schema has no root fields, since its server makes them. There is nothing to write.');
  return Object.entries(FOLDERS).flatMap(([operation, folder]) => {
    const inFolder = examples.filter((example) => example.operation === operation);
    const nameOf = fileNames(
      inFolder.map(({ field }) => field.name),
      (name) => name,
    );
    return inFolder.flatMap(({ field, query, variables }) => {
      const path = `${folder}/${nameOf(field.name)}`;
      const notes = [
        lineComment('#', field.description ?? ''),
        field.deprecationReason !== null && lineComment('#', `Deprecated: ${field.deprecationReason}`),
      ];
      return [
        generated(`${path}.graphql`, fileOf(lines(notes, query.trimEnd()))),
        ...(field.arguments.length > 0 ? [generated(`${path}.variables.json`, jsonFile(variables))] : []),
      ];
    });
  });
}
