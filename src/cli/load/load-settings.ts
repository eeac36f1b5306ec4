import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Settings, settingsProblems } from '../../engine/index.ts';
import { CannotRun } from '../exit.ts';
import { readText } from './load-schema.ts';

export const CONFIG_FILE = 'schemaloom.config.json';

/** From the file given or, failing that, the nearest config file in the working folder or above it. */
export async function loadSettings(given: string | undefined): Promise<Settings> {
  const path = given ?? findConfigFile(process.cwd());
  if (!path) return {};
  const text = await readText(path);
  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    throw new CannotRun(`${path} is not JSON: ${(error as Error).message}`);
  }
  const problems = settingsProblems(settings);
  if (problems.length > 0) throw new CannotRun(`${path}: ${problems.join(' ')}`);
  return settings as Settings;
}

function findConfigFile(folder: string): string | undefined {
  const path = join(folder, CONFIG_FILE);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : findConfigFile(dirname(folder));
}
