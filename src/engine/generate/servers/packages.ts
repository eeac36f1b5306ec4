import { jsonFile } from '../typescript/syntax.ts';

/** What generated projects depend on. The tests hold these to the versions that they run on. */
const VERSIONS = {
  '@apollo/server': '^5.5.0',
  '@as-integrations/express5': '^1.1.2',
  '@cloudflare/vitest-plugin': '^1.11.0',
  '@cloudflare/workers-types': '^5.20261208.1',
  '@graphql-tools/schema': '^11.0.0',
  '@nestjs/apollo': '^14.2.0',
  '@nestjs/common': '^12.7.0',
  '@nestjs/core': '^12.7.0',
  '@nestjs/graphql': '^14.2.0',
  '@nestjs/platform-express': '^12.6.0',
  '@types/cors': '^2.8.0',
  '@types/express': '^5.0.0',
  '@types/node': '^24.0.0',
  '@types/ws': '^8.18.0',
  cors: '^2.8.5',
  dataloader: '^2.2.3',
  'drizzle-kit': '^0.31.11',
  'drizzle-orm': '^0.45.4',
  express: '^5.1.0',
  // 17 refuses schemas that are in use, such as GitHub's, and Apollo Server does not take it.
  graphql: '^16.11.0',
  'graphql-ws': '^6.4.0',
  'graphql-yoga': '^6.1.0',
  hono: '^5.0.0',
  jose: '^6.3.0',
  'reflect-metadata': '^0.2.2',
  rxjs: '^7.8.0',
  typescript: '^6.0.0',
  vitest: '^4.1.0',
  wrangler: '^4.173.0',
  ws: '^8.18.0',
};

export type Package = keyof typeof VERSIONS;

export interface Manifest {
  scripts: Record<string, string>;
  dependencies: Package[];
  devDependencies: Package[];
  allowScripts?: Record<string, boolean>;
}

export function packageFile(name: string, manifest: Manifest): string {
  const versioned = (packages: Package[]): object =>
    Object.fromEntries(packages.toSorted().map((each) => [each, VERSIONS[each]]));
  return jsonFile({
    name,
    private: true,
    type: 'module',
    engines: { node: '>=22' },
    ...manifest,
    dependencies: versioned(manifest.dependencies),
    devDependencies: versioned(manifest.devDependencies),
  });
}
