import { readFileSync, writeFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../paths.ts';

/** The engine reads no files, so those that generators copy are gathered into a module for it. */
export function embedScaffolds(): void {
  const paths = globSync('**', { cwd: fromRoot('scaffolds') }).sort();
  const texts = paths.map((path) => [
    path,
    readFileSync(fromRoot('scaffolds', path), 'utf8').replaceAll('\r\n', '\n'),
  ]);
  writeFileSync(fromRoot('src/engine/generate/scaffolds.json'), JSON.stringify(Object.fromEntries(texts)));
}

if (import.meta.main) embedScaffolds();
