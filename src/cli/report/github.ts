import { relative, resolve, sep } from 'node:path';
import { SchemaStructure } from '../../engine/index.ts';
import { describeInvalid, describeUse, type Outcome, type Sources, summarise } from './outcome.ts';
import { type Place, printable } from './text.ts';

type Command = 'error' | 'warning' | 'notice';

const COMMANDS = { ERROR: 'error', WARNING: 'warning', INFO: 'notice' } as const;

const escapeData = (text: string): string =>
  text.replace(/[%\r\n]/g, encodeURIComponent).replace(/\p{Cc}/gu, ' ');
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands that GitHub Actions shows on a pull request's lines. It shows few, so the gravest come first. */
export function githubReport(outcome: Outcome, { schema }: Sources): string {
  const changes = outcome.changes?.filter(({ level }) => level !== 'SAFE') ?? [];
  const structure = changes.length > 0 && schema.length > 0 ? new SchemaStructure(schema) : null;
  const top = { file: schema[0]?.name ?? null, line: 1, column: 1 };
  const annotations = [
    ...changes.map((change) => {
      const { coordinate, level, blocking, message, witness } = change;
      const text = [message, describeUse(change), witness && `Now invalid:\n${witness}`]
        .filter(Boolean)
        .join('\n');
      const title = `${level === 'BREAKING' ? 'Breaking' : 'Dangerous'} change: ${coordinate}`;
      return annotation(
        blocking ? 'error' : 'warning',
        structure?.positionOf(coordinate) ?? top,
        title,
        text,
      );
    }),
    ...(outcome.invalidOperations ?? []).flatMap((operation) =>
      operation.problems.map((problem) =>
        annotation(
          operation.isNewlyBroken ? 'error' : 'warning',
          problem,
          describeInvalid(operation),
          problem.message,
        ),
      ),
    ),
    ...outcome.diagnostics.map((each) => annotation(COMMANDS[each.severity], each, each.rule, each.message)),
  ];
  return [...annotations, ...summarise(outcome).map(printable)].join('\n');
}

function annotation(command: Command, { file, line, column }: Place, title: string, message: string): string {
  const isSaved = file && !/^(?:<stdin>$|https?:)/.test(file);
  // GitHub wants paths from the repository's root, wherever the step runs.
  const path = isSaved && relative(process.env.GITHUB_WORKSPACE ?? '', resolve(file)).replaceAll(sep, '/');
  const properties = Object.entries({ ...(path && { file: path, line, col: column }), title })
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${command} ${properties.join(',')}::${escapeData(message)}`;
}
