import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  unstable_getMiniflareWorkerOptions as miniflareOptionsOf,
  unstable_readConfig as readConfig,
  unstable_splitSqlQuery as splitStatements,
} from 'wrangler';
import { RECIPE_FILE, type Recipe } from '../../src/cli/serve/recipe.ts';
import { fromRoot } from '../paths.ts';

export function writeRecipe(outDir: string): void {
  const config = readConfig({ config: fromRoot('wrangler.toml') });
  const {
    modulesRules: _rules,
    rootPath: _root,
    assets,
    ...worker
  } = miniflareOptionsOf(config).workerOptions;
  const { directory: _directory, ...routing } = assets as { directory: string };
  const recipe: Recipe = {
    // wrangler's own `bindings` include the secrets in .dev.vars and .env, which must not be packed.
    worker: { ...worker, assets: routing, bindings: config.vars },
    migrations: readdirSync(fromRoot('migrations'))
      .filter((name) => name.endsWith('.sql'))
      .sort()
      .map((name) => ({
        name,
        statements: splitStatements(readFileSync(fromRoot('migrations', name), 'utf8')),
      })),
  };
  mkdirSync(outDir, { recursive: true });
  writeFileSync(join(outDir, RECIPE_FILE), JSON.stringify(recipe));
}
