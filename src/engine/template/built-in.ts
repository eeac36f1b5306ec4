import { packArchive } from './archive.ts';
import { BUILT_IN_TEXTS } from './built-in-texts.ts';
import type { Edition } from './record.ts';
import { readTemplate } from './template.ts';
import { textFile } from './tree.ts';

/** `name` is a key of `BUILT_IN_TEXTS`. */
export async function builtIn(name: string): Promise<Edition> {
  const tree = new Map(
    Object.entries(BUILT_IN_TEXTS[name] ?? {}).map(([path, text]) => [path, textFile(text)]),
  );
  return { template: readTemplate(tree), archive: await packArchive(tree), source: { type: 'built-in' } };
}
