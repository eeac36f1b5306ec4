import { decodeText, SchemaReadError } from '../../engine/index.ts';
import { readVersionText, saveSchema } from '../schemas/index.ts';
import { blobIdOf, GitFailure } from './github.ts';
import { GitConflict, type Run } from './run.ts';

/** Brings a change to the file in as a version. Our own commit is no change, since its blob is the base. */
export async function pull(run: Run): Promise<void> {
  const { link, schema, file, head } = run;
  if (!file || blobIdOf(file.bytes) === link.baseBlob) return;
  const agreeOn = (baseVersion: number): Promise<void> =>
    run.record({ baseBlob: blobIdOf(file.bytes), baseVersion });

  // Both sides may have the same text already: pushed by the command, or by a run that died before it could say so.
  for (const number of new Set([schema.latestVersion, schema.publishedVersion ?? 0, link.baseVersion ?? 0])) {
    if (number > 0 && file.text === normalised(await readVersionText(run.actor(), schema.id, number)))
      return agreeOn(number);
  }
  if (schema.latestVersion !== link.baseVersion && run.keep !== 'REPOSITORY') {
    if (run.keep === 'SCHEMALOOM')
      return run.record({ baseBlob: blobIdOf(file.bytes), pushedPublications: 0 });
    throw new GitConflict(
      link.baseVersion === null
        ? `${link.path} is in the repository already, and differs from version ${schema.latestVersion}.`
        : `${link.path} has changed in the repository, and the schema has gone from version ${link.baseVersion} to ${schema.latestVersion} here.`,
    );
  }
  const message = `Pulled from ${link.repository} at ${head.slice(0, 7)}`;
  const { number } = await saveSchema(run.actor(), {
    schemaId: schema.id,
    baseVersion: schema.latestVersion,
    sdl: file.text,
    message,
  });
  // A publication that has not been pushed must not now undo what was pulled.
  await run.record({
    baseBlob: blobIdOf(file.bytes),
    baseVersion: number,
    pushedPublications: schema.publicationCount,
  });
}

/** As `decodeText` gives it. */
export const normalised = (text: string): string => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

export function textOfFile(path: string, bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof SchemaReadError ? new GitFailure(`${path}: ${error.message}`) : error;
  }
}
