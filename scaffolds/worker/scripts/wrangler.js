import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const program = join(
  dirname(createRequire(import.meta.url).resolve('wrangler/package.json')),
  'bin/wrangler.js',
);

/**
 * Ends this process if wrangler fails. With no input, it asks no questions.
 * @param {string[]} args
 * @param {'ignore' | 'inherit'} input
 */
export async function wrangler(args, input = 'ignore') {
  const child = spawn(process.execPath, [program, ...args], { stdio: [input, 'inherit', 'inherit'] });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  const [code] = await once(child, 'exit');
  if (code !== 0) process.exit(code ?? 1);
}
