import type { SchemaFile } from '../../engine/index.ts';
import type { Place } from './text.ts';

/** A schema can be one long line, so only this many columns are shown, with the place among them. */
const WIDTH = 120;

const linesByFile = new WeakMap<SchemaFile, string[]>();

export interface Frame {
  /** The line at fault and the one before it, each after its number. */
  lines: string[];
  gutter: string;
  underline: string;
}

export function frameOf(
  { file: name, line, column }: Place,
  files: readonly SchemaFile[],
): Frame | undefined {
  const file = files.find((each) => each.name === name);
  if (!file || !line || !column) return undefined;
  const all = linesByFile.get(file) ?? file.text.split('\n');
  linesByFile.set(file, all);

  const from = Math.max(0, column - WIDTH * 0.75);
  const cut = (number: number): string =>
    (all[number - 1] ?? '').slice(from, from + WIDTH).replace(/\p{Cc}/gu, ' ');
  const margin = (label: number | string): string => `  ${String(label).padStart(String(line).length)} │ `;
  const [before, rest] = [cut(line).slice(0, column - 1 - from), cut(line).slice(column - 1 - from)];
  return {
    lines: [line - 1, line]
      .filter((number) => number === line || cut(number).trim())
      .map((number) => margin(number) + cut(number)),
    gutter: margin('') + ' '.repeat([...before].length),
    underline: '^'.repeat(/^@?\w+/.exec(rest)?.[0].length ?? 1),
  };
}
