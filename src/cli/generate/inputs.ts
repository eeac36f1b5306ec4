import { stat } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { glob } from 'tinyglobby';
import type { GenerateOptions, ResolverHint } from '../../engine/generate/index.ts';
import type { SchemaFile } from '../../engine/index.ts';
import { CannotRun } from '../exit.ts';
import { type LoadOptions, loadOperations, readText } from '../load/load-schema.ts';
import { readJson } from '../mock/inputs.ts';

export interface GenerateFlags extends LoadOptions {
  out: string;
  operations?: string[];
  scalar?: Record<string, string>;
  name?: string;
  hints?: string;
  corrections?: string;
  templates?: string;
  remote?: string;
  generator?: string;
  force?: boolean;
  check?: boolean;
  json?: boolean;
}

const HINT_KEYS = ['source', 'table', 'endpoint', 'notes'];

/** `isOwn` tells the files that an earlier run wrote, which a glob of operations may well match. */
export async function readOptions(
  flags: GenerateFlags,
  isOwn: (path: string) => boolean,
): Promise<GenerateOptions> {
  const operations =
    flags.operations && (await loadOperations(flags.operations)).filter(({ name }) => !isOwn(name));
  if (operations?.length === 0)
    throw new CannotRun(`No operation was found in ${flags.operations?.join(', ')}.`);
  return {
    name: flags.name,
    scalars: flags.scalar,
    operations,
    hints: flags.hints ? await readHints(flags.hints) : undefined,
    templates: flags.templates ? await readTemplates(flags.templates, flags.out) : undefined,
  };
}

async function readHints(path: string): Promise<ResolverHint[]> {
  const given = await readJson(path);
  const isObject = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isObject(given) || !Object.values(given).every(isObject))
    throw new CannotRun(`${path} must be an object such as { "Query.posts": { "table": "posts" } }.`);
  return Object.entries(given).map(([coordinate, hint]) => {
    for (const [key, value] of Object.entries(hint)) {
      if (!HINT_KEYS.includes(key))
        throw new CannotRun(
          `${path}: the hint for ${coordinate} has "${key}". It can have table, endpoint and notes.`,
        );
      if (value !== null && typeof value !== 'string')
        throw new CannotRun(`${path}: the ${key} of ${coordinate} must be text.`);
    }
    return { ...hint, coordinate };
  });
}

/** Links are not followed, so a template can bring in no file from outside its folder. */
async function readTemplates(folder: string, out: string): Promise<SchemaFile[]> {
  if (!(await stat(folder).catch(() => null))?.isDirectory())
    throw new CannotRun(`There is no folder ${folder}.`);
  const way = relative(folder, out);
  if (!way.startsWith('..') && !isAbsolute(way))
    throw new CannotRun('--out must not be inside the folder of templates.');
  const ignore = ['**/.git/**', '**/node_modules/**', '**/.DS_Store', '**/Thumbs.db'];
  const paths = await glob('**', { cwd: folder, dot: true, followSymbolicLinks: false, ignore });
  if (paths.length === 0) throw new CannotRun(`The folder ${folder} has no files.`);
  const templates: SchemaFile[] = [];
  for (const name of paths) templates.push({ name, text: await readText(join(folder, name)) });
  return templates;
}
