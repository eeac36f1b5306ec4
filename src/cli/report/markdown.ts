import type { CheckedChange, Diagnostic, InvalidOperation } from '../../engine/index.ts';
import { describeInvalid, describeUse, type Outcome, ofLevel, summarise } from './outcome.ts';
import { formatPlace, printable } from './text.ts';

/** GitHub takes 65,536 characters in a comment, and the report has six sections. */
const MAX_SECTION_LENGTH = 10_000;

/** GitHub sees a mention even in an escaped `@`, so a word joiner follows it. */
const prose = (text: string): string =>
  printable(text)
    .replace(/[\\`*_[\]<>|~&#$!]|:(?=\/\/)/g, '\\$&')
    .replaceAll('@', '@&#8288;');

/** For a pull request's comment or a job's summary. */
export function markdownReport(outcome: Outcome): string {
  const { diagnostics, changes, invalidOperations = [] } = outcome;
  const isError = ({ severity }: Diagnostic): boolean => severity === 'ERROR';
  const sections = [
    '## Schema check',
    summarise(outcome).join(' '),
    section('Errors', diagnostics.filter(isError).map(diagnosticItem)),
    section('Breaking changes', ofLevel(changes, 'BREAKING').map(changeItem)),
    section('Invalid operations', invalidOperations.map(operationItem)),
    section('Dangerous changes', ofLevel(changes, 'DANGEROUS').map(changeItem)),
    section('Safe changes', ofLevel(changes, 'SAFE').map(changeItem), 'folded'),
    section('Warnings', diagnostics.filter((each) => !isError(each)).map(diagnosticItem), 'folded'),
  ];
  return sections.filter(Boolean).join('\n\n');
}

function section(title: string, items: readonly string[], folded?: 'folded'): string {
  if (items.length === 0) return '';
  let length = 0;
  const shown = items.filter((item) => {
    length += item.length + 1;
    return length <= MAX_SECTION_LENGTH;
  });
  if (shown.length < items.length) shown.push(`- … and ${items.length - shown.length} more`);
  const [heading, list] = [`${title} (${items.length})`, shown.join('\n')];
  return folded
    ? `<details>\n<summary>${heading}</summary>\n\n${list}\n\n</details>`
    : `### ${heading}\n\n${list}`;
}

function diagnosticItem(diagnostic: Diagnostic): string {
  return `- **${prose(formatPlace(diagnostic) || 'schema')}** ${prose(diagnostic.message)} (${diagnostic.rule})`;
}

function changeItem(change: CheckedChange): string {
  const item = `- \`${change.coordinate}\` ${prose(`${change.message} ${describeUse(change)}`.trim())}`;
  return change.witness ? `${item}\n  Now invalid: \`${change.witness.replace(/\s+/g, ' ')}\`` : item;
}

function operationItem(operation: InvalidOperation): string {
  const problems = operation.problems.map(
    (problem) => `\n  - **${prose(formatPlace(problem))}** ${prose(problem.message)}`,
  );
  return `- **${prose(describeInvalid(operation))}**${problems.join('')}`;
}
