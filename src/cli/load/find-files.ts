import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { CannotRun } from '../exit.ts';

/** The files that a path, a folder or a glob stands for, in a stable order. `endings` pick a folder's files. */
export async function findFiles(location: string, endings: readonly string[]): Promise<string[]> {
  const found = await stat(location).catch(() => null);
  const ignore = '**/node_modules/**';
  if (found?.isDirectory()) {
    const paths = await glob(`**/*.{${endings}}`, { cwd: location, ignore, caseSensitiveMatch: false });
    if (paths.length === 0)
      throw new CannotRun(`The folder ${location} has no .${endings.join(', .')} files.`);
    return paths.sort().map((path) => join(location, path));
  }
  if (found) return [location];
  if (!isDynamicPattern(location)) throw new CannotRun(`There is no file or folder ${location}.`);

  const paths = await glob(location, {
    expandDirectories: false,
    ignore: location.includes('node_modules') ? [] : ignore,
  });
  if (paths.length === 0) throw new CannotRun(`No file matches ${location}.`);
  return paths.sort();
}
