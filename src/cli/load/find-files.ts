import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { CannotRun } from '../exit.ts';

/** The files that a path, a folder or a glob stands for, in a stable order. */
export async function findFiles(location: string): Promise<string[]> {
  const found = await stat(location).catch(() => null);
  if (found?.isDirectory()) {
    const options = { cwd: location, ignore: '**/node_modules/**', caseSensitiveMatch: false };
    const paths = await glob('**/*.{graphql,graphqls,gql}', options);
    if (paths.length === 0)
      throw new CannotRun(`The folder ${location} has no .graphql, .graphqls or .gql files.`);
    return paths.sort().map((path) => join(location, path));
  }
  if (found) return [location];
  if (!isDynamicPattern(location)) throw new CannotRun(`There is no file or folder ${location}.`);

  const paths = await glob(location, { expandDirectories: false });
  if (paths.length === 0) throw new CannotRun(`No file matches ${location}.`);
  return paths.sort();
}
