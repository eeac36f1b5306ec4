import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { V4WorkerOptionsShape as WorkerOptions } from 'miniflare';

export const RECIPE_FILE = 'recipe.json';

/** What the build works out with wrangler, so that serving needs none. */
export interface Recipe {
  /** wrangler.toml in Miniflare's terms, without its paths. */
  worker: Omit<WorkerOptions, 'assets'> & { assets: Omit<NonNullable<WorkerOptions['assets']>, 'directory'> };
  /** Oldest first. */
  migrations: { name: string; statements: string[] }[];
}

export function readRecipe(dist: string): Recipe {
  return JSON.parse(readFileSync(join(dist, 'local', RECIPE_FILE), 'utf8'));
}
