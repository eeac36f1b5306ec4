import type { Variable } from '../../engine/template/form/form.ts';
import { answerText } from '../../engine/template/form/rules.ts';
import { CannotRun, EXIT } from '../exit.ts';
import { chooseServer } from '../remote/session.ts';
import { printJson } from '../report/print.ts';
import { counted, printable } from '../report/text.ts';
import { Registry, splitName } from './registry.ts';

type SearchFlags = { json?: boolean } & Partial<
  Record<'category' | 'stability' | 'tags' | 'features' | 'author', string>
>;

export async function runSearch(terms: string[], { json, ...filter }: SearchFlags): Promise<number> {
  const templates = await new Registry(await chooseServer()).search({ ...filter, q: terms.join(' ') });
  const rows = templates.map(({ name, version, stability, downloads, description }) => [
    name,
    version,
    stability,
    counted(downloads, 'download'),
    description,
  ]);
  if (json) printJson({ templates });
  else console.log(rows.length > 0 ? table(rows) : 'No template matches.');
  return EXIT.ok;
}

export async function runInfo(given: string, { json }: { json?: boolean }): Promise<number> {
  const named = splitName(given);
  if (!named)
    throw new CannotRun(
      `${given} is not a template's name. For a folder, run "schemaloom template validate".`,
    );
  const described = await new Registry(await chooseServer()).describe(named.name, named.version);
  if (json) {
    printJson(described);
    return EXIT.ok;
  }
  const { name, version, description, category, downloads, stars, latest, versions, form } = described;
  const releases = versions.map((each) => [
    '',
    each.version,
    each.publishedAt.slice(0, 10),
    each.stability,
    each.version === latest ? 'default' : (each.deprecation ?? ''),
  ]);
  const sections = [
    [
      `${name} ${version}`,
      description,
      [category, counted(downloads, 'download'), counted(stars, 'star')].join(', '),
    ]
      .map(printable)
      .join('\n'),
    `Versions\n${table(releases)}`,
    ...(form.variables.length > 0 ? [`Variables\n${table(form.variables.map(variableRow))}`] : []),
  ];
  console.log(sections.join('\n\n'));
  return EXIT.ok;
}

function variableRow(variable: Variable): string[] {
  const { name, type, description = '', required, default: fallback } = variable;
  const allowed = (variable.items ?? variable).enum?.join('|');
  const kind = allowed ? (type === 'array' ? `${allowed},…` : allowed) : type;
  return [
    '',
    name,
    kind,
    fallback === undefined ? (required ? 'required' : '') : `= ${answerText(fallback)}`,
    description,
  ];
}

function table(rows: string[][]): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) =>
      printable(
        row
          .map((cell, column) => cell.padEnd(widthOf(column)))
          .join('  ')
          .trimEnd(),
      ),
    )
    .join('\n');
}
