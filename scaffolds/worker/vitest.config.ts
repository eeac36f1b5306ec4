import { cloudflareTest, readD1Migrations } from '@cloudflare/vitest-plugin';
import { defineConfig } from 'vitest/config';

const bindings = {
  JWT_SECRET: 'a-secret-that-only-the-tests-ever-use',
  MIGRATIONS: await readD1Migrations('migrations'),
};

export default defineConfig({
  plugins: [cloudflareTest({ wrangler: { configPath: './wrangler.toml' }, miniflare: { bindings } })],
  test: { testTimeout: 30_000, hookTimeout: 30_000 },
});
