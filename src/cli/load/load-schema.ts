import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText, type SchemaFile, SchemaReadError, toSdl } from '../../engine/index.ts';
import { CannotRun } from '../exit.ts';
import { download } from './download.ts';
import { findFiles } from './find-files.ts';

const isUrl = (location: string): boolean => /^https?:\/\//i.test(location);

/** Reads files, folders, globs, URLs and `-` as the SDL files of one schema. */
export async function loadSchema(locations: readonly string[]): Promise<SchemaFile[]> {
  const files = new Map<string, SchemaFile>();
  for (const location of locations) {
    if (location === '-') {
      files.set(location, toFile('<stdin>', await buffer(process.stdin)));
    } else if (isUrl(location)) {
      const { name, bytes } = await download(location);
      files.set(location, toFile(name, bytes));
    } else {
      // By absolute path, so that a file which two patterns match counts once.
      for (const path of await findFiles(location)) files.set(resolve(path), toFile(path, await read(path)));
    }
  }
  return [...files.values()];
}

async function read(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw new CannotRun(`${path} cannot be read: ${(error as Error).message}`);
  }
}

function toFile(name: string, bytes: Uint8Array): SchemaFile {
  try {
    return { name, text: toSdl(decodeText(bytes)) };
  } catch (error) {
    throw error instanceof SchemaReadError ? new CannotRun(`${name}: ${error.message}`) : error;
  }
}
