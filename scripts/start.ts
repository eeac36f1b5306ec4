import { resolve } from 'node:path';
import { runServer } from '../src/cli/serve/server.ts';
import { build } from './build.ts';
import { fromRoot } from './paths.ts';

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error(`PORT must be a number from 0 to 65535, and is "${text}".`);
}

try {
  const port = readPort(process.env.PORT || '8787');
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  const dataPath = resolve(process.env.INIT_CWD ?? '', process.env.SCHEMALOOM_DATA || fromRoot('.data'));
  await build();
  await runServer({
    dist: fromRoot('dist'),
    port,
    dataPath,
    names: { port: 'PORT', data: 'SCHEMALOOM_DATA' },
  });
} catch (error) {
  console.error(`Schemaloom could not start. ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
