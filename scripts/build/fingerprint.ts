import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../paths.ts';

/** Changes when one of these files does, or the way that things are built. */
export function fingerprintOf(inputs: string[]): string {
  const hash = createHash('sha256');
  for (const path of globSync([...inputs, 'package-lock.json', 'scripts/build/**'], {
    cwd: fromRoot(),
  }).sort())
    hash.update(path).update(readFileSync(fromRoot(path)));
  return hash.digest('hex');
}
