import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BuildOptions } from 'esbuild';
import type { Plugin } from 'vite';
import manifest from '../../package.json' with { type: 'json' };
import { fromRoot } from '../paths.ts';
import { writeLicences } from './licences.ts';

export interface Target {
  /** Its folder in dist/. */
  name: string;
  /** Globs of the files that it is made from. */
  inputs: string[];
  build(outDir: string): Promise<void> | void;
}

/** In order: wrangler wants the web app's folder to exist. */
export const TARGETS: readonly Target[] = [
  {
    name: 'web',
    inputs: [
      'src/{web,drafting,engine}/**',
      'templates/*/files/schema.graphql',
      '!src/engine/generate/*/**',
      '!**/scaffolds.json',
    ],
    async build(outDir) {
      const { build } = await import('vite');
      const bundled = new Set<string>();
      await build({
        root: fromRoot('src/web'),
        configFile: false,
        logLevel: 'error',
        plugins: [collectSources(bundled)],
        worker: { format: 'es', plugins: () => [collectSources(bundled)] },
        build: {
          outDir,
          // The Content-Security-Policy lets no font come from a data: URL.
          assetsInlineLimit: 0,
          reportCompressedSize: false,
          rolldownOptions: {
            input: ['index', 'graphiql', 'try-it'].map((page) => fromRoot(`src/web/${page}.html`)),
          },
        },
      });
      writeLicences(outDir, [...bundled]);
    },
  },
  {
    name: 'worker',
    inputs: ['src/**', '!src/{cli,web}/**', 'wrangler.toml'],
    build(outDir) {
      run('wrangler/bin/wrangler.js', 'deploy', '--dry-run', '--outdir', outDir);
      const { sources }: { sources: string[] } = JSON.parse(readFileSync(`${outDir}/index.js.map`, 'utf8'));
      // The source map leaves out wasm.
      const wasm = fromRoot('node_modules/@phi-ag/argon2/package.json');
      writeLicences(outDir, [...sources.map((path) => resolve(outDir, path)), wasm]);
    },
  },
  {
    name: 'local',
    inputs: ['wrangler.toml', 'migrations/*.sql', 'src/cli/serve/recipe.ts'],
    build: async (outDir) => (await import('./recipe.ts')).writeRecipe(outDir),
  },
  {
    name: 'cli',
    inputs: ['src/{cli,engine,serving}/**', 'src/platform/{config/*,*}.ts', 'package.json'],
    async build(outDir) {
      // graphql-js goes inside: loading its files one by one would double the time that the command takes to start.
      const bundled = await bundleForNode(['src/cli/main.ts'], outDir, {
        external: Object.keys(manifest.dependencies).filter((name) => name !== 'graphql'),
        splitting: true,
      });
      writeLicences(outDir, bundled);
    },
  },
  {
    name: 'library',
    inputs: ['src/engine/**', 'tsconfig*.json'],
    async build(outDir) {
      const entries = ['src/engine/index.ts', 'src/engine/generate/index.ts'];
      await bundleForNode(entries, outDir, { packages: 'external', splitting: true });
      run('typescript/bin/tsc', '-p', 'tsconfig.library.json', '--outDir', `${outDir}/types`);
    },
  },
];

/** Notes every file that goes into the web app, fonts included. */
function collectSources(paths: Set<string>): Plugin {
  return {
    name: 'collect-sources',
    generateBundle(_options, bundle) {
      for (const file of Object.values(bundle)) {
        for (const path of file.type === 'chunk' ? file.moduleIds : file.originalFileNames)
          if (!path.startsWith('\0')) paths.add(resolve(fromRoot('src/web'), path));
      }
    },
  };
}

/** @returns the files that went into it */
async function bundleForNode(entries: string[], outdir: string, options: BuildOptions): Promise<string[]> {
  const { build } = await import('esbuild');
  const { metafile } = await build({
    entryPoints: entries.map((entry) => fromRoot(entry)),
    outdir,
    bundle: true,
    ...options,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    metafile: true,
  });
  return Object.keys(metafile.inputs).map((path) => resolve(path));
}

function run(tool: string, ...args: string[]): void {
  execFileSync(process.execPath, [fromRoot('node_modules', tool), ...args], {
    cwd: fromRoot(),
    // The banner asks the registry for updates.
    env: {
      ...process.env,
      WRANGLER_SEND_METRICS: 'false',
      WRANGLER_HIDE_BANNER: 'true',
      WRANGLER_LOG: 'warn',
    },
    stdio: ['ignore', 2, 2],
  });
}
