import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import './check-migrations.js';
import { wrangler } from './wrangler.js';

if (!existsSync('.dev.vars'))
  writeFileSync('.dev.vars', `JWT_SECRET=${randomBytes(32).toString('hex')}\n`, { mode: 0o600 });

const options = process.argv.slice(2);
if (process.env.PORT && !options.includes('--port')) options.push('--port', process.env.PORT);

await wrangler(['d1', 'migrations', 'apply', 'DB', '--local']);
await wrangler(['dev', ...options], 'inherit');
