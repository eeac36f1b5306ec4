import type { FileKind, GeneratedFile } from './output.ts';
import scaffolds from './scaffolds.json' with { type: 'json' };

/**
 * The files of a folder in `scaffolds/`, which are the same for every schema. The build gathers them into `scaffolds.json`.
 * Each `__NAME__` in them is replaced from `values`.
 */
export function scaffold(
  folder: string,
  kind: FileKind,
  values: Record<string, string> = {},
): GeneratedFile[] {
  return Object.entries(scaffolds as Record<string, string>).flatMap(([path, text]) =>
    path.startsWith(`${folder}/`)
      ? {
          // A .gitignore would act on this repository, so it is kept as _gitignore.
          path: path.slice(folder.length + 1).replace(/^_/, '.'),
          text: text.replace(/__([A-Z]+)__/g, (whole, name: string) => values[name] ?? whole),
          kind,
        }
      : [],
  );
}
