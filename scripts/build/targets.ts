import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import type { BuildOptions } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { fromRoot } from '../paths.ts';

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
      await build({
        root: fromRoot('src/web'),
        configFile: false,
        logLevel: 'error',
        worker: { format: 'es' },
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
    },
  },
  {
    name: 'worker',
    inputs: ['src/**', '!src/{cli,web}/**', 'wrangler.toml'],
    build: (outDir) => run('wrangler/bin/wrangler.js', 'deploy', '--dry-run', '--outdir', outDir),
  },
  {
    name: 'cli',
    inputs: ['src/{cli,engine,serving}/**', 'package.json'],
    async build(outDir) {
      // graphql-js goes inside: loading its files one by one would double the time that the command takes to start.
      await bundleForNode(['src/cli/main.ts'], outDir, {
        external: Object.keys(manifest.dependencies).filter((name) => name !== 'graphql'),
        splitting: true,
      });
      copyFileSync(fromRoot('node_modules/graphql-ws/LICENSE.md'), `${outDir}/graphql-ws.LICENSE`);
      copyFileSync(fromRoot('node_modules/graphql/LICENSE'), `${outDir}/graphql-js.LICENSE`);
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

async function bundleForNode(entries: string[], outdir: string, options: BuildOptions): Promise<void> {
  const { build } = await import('esbuild');
  await build({
    entryPoints: entries.map((entry) => fromRoot(entry)),
    outdir,
    bundle: true,
    ...options,
    format: 'esm',
    platform: 'node',
    target: 'node20',
  });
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
