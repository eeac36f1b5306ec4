import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { cloudflareTest, readD1Migrations } from '@cloudflare/vitest-pool-workers';
import { defineConfig } from 'vitest/config';

process.env.CLOUDFLARE_CF_FETCH_ENABLED = 'false';
process.env.WRANGLER_SEND_METRICS = 'false';
// The tests start the command and the server hundreds of times.
process.env.NODE_COMPILE_CACHE = resolve('node_modules/.cache/compiled');

// Generous, because no test measures time: these only end a hang.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

// Every test makes its own users and projects, so files can share a runtime and load the modules once.
const sharedRuntime = { isolate: false };

// Even on two cores, since these tests often wait. Each further runtime has to load the Worker again.
const sideBySide = { maxWorkers: Math.min(Math.max(availableParallelism(), 2), 4) };

const migrations = await readD1Migrations('migrations');

export default defineConfig({
  test: {
    silent: 'passed-only',
    projects: [
      {
        plugins: [
          cloudflareTest(({ inject }) => ({
            wrangler: { configPath: './wrangler.toml' },
            miniflare: {
              // No consumer, so that no job runs, and no webhook is sent anywhere, unless a test runs it.
              queueProducers: { JOBS: 'unread' },
              email: { send_email: [{ name: 'TEST_EMAIL' }] },
              bindings: {
                TOKEN_SECRETS: 'a-signing-secret-for-the-tests-only',
                CORS_ORIGINS: 'https://app.example.com',
                ENCRYPTION_KEYS: 'an-encryption-key-for-the-tests-only',
                TEST_MIGRATIONS: migrations,
                ...inject<Record<string, string>>('standIns'),
              },
            },
          })),
        ],
        test: {
          ...patience,
          ...sharedRuntime,
          ...sideBySide,
          name: 'workerd',
          include: ['test/{engine,drafting,features,graphql,platform}/**/*.test.ts'],
          globalSetup: ['test/support/stand-ins/setup.ts'],
          setupFiles: ['test/support/quiet.ts', 'test/support/migrate.ts'],
        },
      },
      { test: { ...patience, ...sideBySide, name: 'node', include: ['test/{cli,e2e,web}/**/*.test.ts'] } },
      {
        test: {
          // These wait for compilers and installs.
          testTimeout: 600_000,
          hookTimeout: 600_000,
          name: 'generated',
          include: ['test/generated/*.test.ts'],
        },
      },
      {
        test: {
          // These wait for an install.
          testTimeout: 600_000,
          hookTimeout: 600_000,
          name: 'package',
          include: ['test/package/*.test.ts'],
        },
      },
      { test: { testTimeout: 600_000, name: 'deploy', include: ['test/deploy/*.test.ts'] } },
      {
        test: {
          ...patience,
          name: 'browser',
          chaiConfig: { truncateThreshold: 0 },
          include: ['test/browser/**/*.test.ts'],
        },
      },
    ],
  },
});
