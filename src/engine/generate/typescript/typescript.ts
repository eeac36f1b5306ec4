import { givenDocuments } from '../clients/documents.ts';
import type { Job } from '../job.ts';
import type { GeneratedFile } from '../output.ts';
import { TypeNames } from './names.ts';
import { operationTypeFile } from './operation-types.ts';
import { resolverTypeFile } from './resolver-types.ts';
import { schemaTypeFiles } from './schema-types.ts';

export function typescriptFiles(job: Job): GeneratedFile[] {
  const names = new TypeNames(job.schema);
  const documents = givenDocuments(job, true);
  return [
    ...schemaTypeFiles(job, names),
    resolverTypeFile(job, names),
    ...(documents ? [operationTypeFile(job, names, documents)] : []),
  ];
}
