import type { Change, ChangeLevel, Diagnostic, Severity } from '../engine/index.ts';

const LEVELS: readonly ChangeLevel[] = ['BREAKING', 'DANGEROUS', 'SAFE'];

/** `changes` is undefined when nothing was compared. The summary comes last, where a long report ends. */
export function formatReport(diagnostics: Diagnostic[], changes: Change[] | undefined): string {
  const sections = [
    diagnostics.map(formatDiagnostic),
    // Safe changes can run to thousands, so the ones that matter stand nearest the summary.
    ...LEVELS.toReversed().map((level) => ofLevel(changes ?? [], level).map(formatChange)),
    [summariseDiagnostics(diagnostics), ...(changes ? [summariseChanges(changes)] : [])],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

export function formatPlace({ file, line, column }: Pick<Diagnostic, 'file' | 'line' | 'column'>): string {
  return [file, line, column].filter((part) => part !== null).join(':');
}

/** Messages quote the schema, whose text must not move the cursor or start a line that CI reads as a command. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, rule } = diagnostic;
  return `${formatPlace(diagnostic) || 'schema'}: ${severity.toLowerCase()}: ${message} (${rule})`;
}

function formatChange({ level, coordinate, message }: Change): string {
  return `${level.padEnd(9)}  ${coordinate}  ${message}`;
}

function ofLevel(changes: Change[], wanted: ChangeLevel): Change[] {
  return changes.filter(({ level }) => level === wanted);
}

function summariseDiagnostics(diagnostics: Diagnostic[]): string {
  const count = (wanted: Severity, noun: string): string => {
    const total = diagnostics.filter(({ severity }) => severity === wanted).length;
    return `${total} ${noun}${total === 1 ? '' : 's'}`;
  };
  return diagnostics.length === 0
    ? 'The schema is valid.'
    : `${count('ERROR', 'error')}, ${count('WARNING', 'warning')}.`;
}

function summariseChanges(changes: Change[]): string {
  if (changes.length === 0) return 'No changes.';
  return `Changes: ${LEVELS.map((level) => `${ofLevel(changes, level).length} ${level.toLowerCase()}`).join(', ')}.`;
}
