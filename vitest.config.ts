import { cloudflareTest, readD1Migrations } from '@cloudflare/vitest-pool-workers';
import { defineConfig } from 'vitest/config';

process.env.CLOUDFLARE_CF_FETCH_ENABLED = 'false';
process.env.WRANGLER_SEND_METRICS = 'false';

// Generous, because no test measures time: these only end a hang.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

// Every test makes its own users and projects, so files can share one runtime and load the modules once.
const sharedRuntime = { isolate: false, fileParallelism: false };

export default defineConfig({
  test: {
    silent: 'passed-only',
    projects: [
      {
        plugins: [
          cloudflareTest({
            wrangler: { configPath: './wrangler.toml' },
            miniflare: {
              bindings: {
                TOKEN_SECRETS: 'a-signing-secret-for-the-tests-only',
                CORS_ORIGINS: 'https://app.example.com',
                TEST_MIGRATIONS: await readD1Migrations('migrations'),
              },
            },
          }),
        ],
        test: {
          ...patience,
          ...sharedRuntime,
          name: 'workerd',
          include: ['test/{engine,features,graphql,platform}/**/*.test.ts'],
          setupFiles: ['test/support/migrate.ts'],
        },
      },
      { test: { ...patience, name: 'node', include: ['test/{cli,e2e}/**/*.test.ts'] } },
      { test: { ...patience, name: 'browser', include: ['test/browser/**/*.test.ts'] } },
    ],
  },
});
