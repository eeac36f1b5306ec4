import { SchemaReadError } from './error.ts';
import { looksLikeJson, toSdl } from './introspection.ts';
import { filesOf, placeFiles, type UnplacedFile } from './positions.ts';
import type { SchemaSource } from './source.ts';
import { type SplitFile, splitFile } from './split.ts';

export interface Reading {
  files: readonly SplitFile[];
  /** Unless this is empty, the files are not a schema. */
  errors: readonly SchemaReadError[];
}

/** `earlier` and `isLasting` are as for `splitFile`. They bear on time and memory, and not on the result. */
export function readSchema(source: SchemaSource, earlier?: readonly SplitFile[], isLasting = false): Reading {
  const errors: SchemaReadError[] = [];
  const startOf = (file?: UnplacedFile) => ({ file: file?.name ?? null, line: 1, column: 1 });
  const asSdl = (file: UnplacedFile): UnplacedFile => {
    try {
      return looksLikeJson(file.text) ? { ...file, text: toSdl(file.text), introspected: true } : file;
    } catch (error) {
      if (!(error instanceof SchemaReadError)) throw error;
      errors.push(new SchemaReadError(error.message, startOf(file)));
      return { ...file, text: '' };
    }
  };

  const files = placeFiles(filesOf(source).map(asSdl)).map((file, index) =>
    splitFile(file, { earlier: earlier?.[index], isLasting }),
  );
  for (const file of files) errors.push(...file.errors);
  if (errors.length === 0 && files.every(({ definitions }) => definitions.length === 0)) {
    errors.push(new SchemaReadError('The schema is empty: it has no definitions.', startOf(files[0])));
  }
  return { files, errors };
}

export const ONLY_OPERATIONS = 'This holds only operations or fragments, not a schema.';

export function holdsOnlyOperations(files: readonly SplitFile[]): boolean {
  return files.every(({ definitions }) => definitions.every(({ kind }) => kind === 'executable'));
}
