import { decodeText, joinFiles, type SchemaFile, SchemaReadError, toSdl } from '../../engine/index.ts';
import { holdsOnlyOperations, readSchema } from '../../engine/read/read.ts';
import type { Actor } from '../../platform/actor.ts';
import { invalidField } from '../../platform/errors.ts';
import { authorize } from '../projects/index.ts';
import { createSchema, type Schema } from '../schemas/index.ts';
import { readUpload } from '../uploads/index.ts';
import { isArchive, type RawFile, unpack } from './archives.ts';
import { download, type Header } from './download.ts';

export interface ImportSchemaInput {
  projectId: string;
  name: string;
  uploadId?: string | null;
  url?: string | null;
  headers?: Header[] | null;
}

/** What an import costs of an operation's allowance before it has anything to show, so that aliases cannot make a flood of requests. */
const FETCH_BYTES = 2 * 2 ** 20;

export async function importSchema(actor: Actor, input: ImportSchemaInput): Promise<Schema> {
  const { projectId, name, uploadId, url, headers } = input;
  await authorize(actor, projectId, 'change schemas');
  if ((uploadId == null) === (url == null))
    throw invalidField('url', 'or else uploadId must be given, and not both');
  if (url == null && headers?.length) throw invalidField('headers', 'are only for a url');
  actor.allowance.spend('analysedBytes', FETCH_BYTES);

  const source =
    url == null
      ? await readUpload(actor, uploadId as string)
      : await download(actor, url.trim(), headers ?? []);
  if (url != null && isArchive(source))
    throw invalidField('url', 'gives an archive. Download it, and upload it');
  const sdl = sdlFrom(await unpack(source), url == null ? 'uploadId' : 'url');
  return createSchema(actor, { projectId, name, sdl, message: `Imported from ${source.name.slice(0, 500)}` });
}

function sdlFrom(files: RawFile[], field: string): string {
  const explaining = <Result>(name: string, read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SchemaReadError)) throw error;
      const { message, position } = error;
      const place = position
        ? `${position.file ?? name}, line ${position.line}, column ${position.column}`
        : name;
      throw invalidField(field, `${place}: ${message}`, { ...position });
    }
  };
  const texts = files.map(({ name, bytes }) => ({
    name,
    text: explaining(name, () => toSdl(decodeText(bytes))),
  }));
  // An archive of a project has its clients' queries too.
  const schemas = texts.filter((file) => texts.length === 1 || !holdsNoSchema(file));
  return explaining(texts[0]?.name ?? '', () => joinFiles(schemas.length > 0 ? schemas : texts));
}

function holdsNoSchema(file: SchemaFile): boolean {
  const { files } = readSchema([file]);
  return files.every(({ errors }) => errors.length === 0) && holdsOnlyOperations(files);
}
