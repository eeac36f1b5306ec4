import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText, graphqlIn, looksLikeJson, type SchemaFile, toSdl } from '../../engine/index.ts';
import { CannotRun, describeReadError } from '../exit.ts';
import { download } from './download.ts';
import { findFiles } from './find-files.ts';

export interface LoadOptions {
  /** Each as `Name: value`, for URLs. */
  header?: string[];
}

export interface LoadedFile extends SchemaFile {
  /** Null for standard input and for a URL. */
  path: string | null;
}

const SCHEMA_FILES = ['graphql', 'graphqls', 'gql'];
const CLIENT_FILES = ['graphql', 'gql', 'js', 'jsx', 'mjs', 'ts', 'tsx', 'mts', 'vue', 'svelte', 'astro'];

/** Reads files, folders, globs, URLs and `-` as the SDL files of one schema. */
export async function loadSchema(
  locations: readonly string[],
  options: LoadOptions = {},
): Promise<LoadedFile[]> {
  const files = await loadTexts(locations, SCHEMA_FILES, options);
  return files.map((file) =>
    looksLikeJson(file.text)
      ? { ...file, text: reading(file.name, () => toSdl(file.text)), introspected: true }
      : file,
  );
}

/** Of source files only the GraphQL is kept, so a client's code is never sent anywhere. */
export async function loadOperations(locations: readonly string[]): Promise<SchemaFile[]> {
  const files = (await loadTexts(locations, CLIENT_FILES, {})).map((file) => ({
    name: file.name,
    text: graphqlIn(file),
  }));
  return files.filter(({ text }) => text.trim());
}

export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error: Error) => {
    throw new CannotRun(`${path} cannot be read: ${error.message}`);
  });
  return reading(path, () => decodeText(bytes));
}

async function loadTexts(
  locations: readonly string[],
  endings: string[],
  { header }: LoadOptions,
): Promise<LoadedFile[]> {
  const files = new Map<string, LoadedFile>();
  const unsaved = (name: string, bytes: Uint8Array) => ({
    name,
    path: null,
    text: reading(name, () => decodeText(bytes)),
  });
  for (const location of new Set(locations)) {
    if (location === '-') {
      files.set(location, unsaved('<stdin>', await buffer(process.stdin)));
    } else if (/^https?:\/\//i.test(location)) {
      const { name, bytes } = await download(location, parseHeaders(header));
      files.set(location, unsaved(name, bytes));
    } else {
      // By absolute path, so that a file which two patterns match counts once.
      for (const path of await findFiles(location, endings)) {
        files.set(resolve(path), { name: path, path, text: await readText(path) });
      }
    }
  }
  return [...files.values()];
}

function parseHeaders(lines: readonly string[] = []): Headers {
  try {
    return new Headers(lines.map((line) => /^([^:]+):(.*)$/s.exec(line)?.slice(1) as [string, string]));
  } catch {
    // The header is not quoted, since it is likely to hold a secret.
    throw new CannotRun('A header must be given as "Name: value", on one line.');
  }
}

function reading(name: string, read: () => string): string {
  try {
    return read();
  } catch (error) {
    throw new CannotRun(describeReadError(error, name));
  }
}
