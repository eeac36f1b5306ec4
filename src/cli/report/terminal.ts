import { styleText } from 'node:util';
import type { CheckedChange, Diagnostic, InvalidOperation, SchemaFile } from '../../engine/index.ts';
import { frameOf } from './frame.ts';
import {
  describeInvalid,
  describeUse,
  LEVELS,
  type Outcome,
  ofLevel,
  type Sources,
  summarise,
} from './outcome.ts';
import { formatPlace, type Place, printable } from './text.ts';

type Style = 'red' | 'yellow' | 'cyan' | 'green' | 'bold' | 'dim';

const STYLES = {
  ERROR: 'red',
  WARNING: 'yellow',
  INFO: 'cyan',
  BREAKING: 'red',
  DANGEROUS: 'yellow',
  SAFE: 'green',
} as const;

const SHOWN_PER_RULE = 2;
const SHOWN_SAFE_CHANGES = 20;
const UNDER_CHANGE = ' '.repeat(11);

export interface Display {
  /** For a person at a terminal: code frames, and only the first few of what repeats. */
  isRich: boolean;
  hasColour: boolean;
  showsAll: boolean;
}

export function detectDisplay(verbose = false): Display {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== '0';
  const isRich = isForced || process.stdout.isTTY === true;
  const hasColour = isForced || (isRich && !NO_COLOR && FORCE_COLOR !== '0' && TERM !== 'dumb');
  return { isRich, hasColour, showsAll: verbose || !isRich };
}

/** What matters most stands last, nearest the summary, where a long report ends. */
export function terminalReport(outcome: Outcome, sources: Sources, display: Display): string {
  const paint = (style: Style, text: string): string =>
    display.hasColour ? styleText(style, printable(text), { validateStream: false }) : printable(text);
  const more = (count: number, what: string): string[] =>
    count > 0 ? [paint('dim', `… and ${count} more ${what} (--verbose lists them)`)] : [];

  const located = (
    place: Place,
    style: Style,
    label: string,
    message: string,
    files: readonly SchemaFile[],
  ): string[] => {
    const frame = display.isRich && frameOf(place, files);
    return [
      `${paint('bold', formatPlace(place) || 'schema')}: ${paint(style, label)}: ${message}`,
      ...(frame ? [...frame.lines, frame.gutter + paint(style, frame.underline)] : []),
    ];
  };

  const diagnosticLines = (diagnostic: Diagnostic): string[] => {
    const { severity, message, rule, fix } = diagnostic;
    const text = `${printable(message)} ${paint('dim', `(${rule})`)}`;
    const lines = located(diagnostic, STYLES[severity], severity.toLowerCase(), text, sources.schema);
    return display.isRich ? [...lines, ...(fix ? [paint('green', `  Fix: ${fix.title}`)] : []), ''] : lines;
  };

  const changeLines = (change: CheckedChange): string[] => {
    const { level, coordinate, message, witness } = change;
    const notes = [describeUse(change), witness && `Now invalid: ${witness.replace(/\s+/g, ' ')}`];
    return [
      `${paint(STYLES[level], level.padEnd(9))}  ${paint('bold', coordinate)}  ${printable(message)}`,
      ...notes.flatMap((note) => (note ? UNDER_CHANGE + paint('dim', note) : [])),
    ];
  };

  const operationLines = (operation: InvalidOperation): string[] =>
    operation.problems.flatMap((problem) => {
      const style = operation.isNewlyBroken ? 'red' : 'yellow';
      return located(
        problem,
        style,
        describeInvalid(operation),
        printable(problem.message),
        sources.operations,
      );
    });

  const advice = outcome.diagnostics.filter(({ severity }) => severity !== 'ERROR');
  const abridged = [...new Set(advice.map(({ rule }) => rule))].map((rule) => {
    const found = advice.filter((diagnostic) => diagnostic.rule === rule);
    return [
      ...found.slice(0, SHOWN_PER_RULE).flatMap(diagnosticLines),
      ...more(found.length - SHOWN_PER_RULE, rule),
    ];
  });
  const sections = [
    ...(display.showsAll ? [advice.flatMap(diagnosticLines)] : abridged),
    ...LEVELS.toReversed().map((level) => {
      const changes = ofLevel(outcome.changes, level);
      const shown = level === 'SAFE' && !display.showsAll ? changes.slice(0, SHOWN_SAFE_CHANGES) : changes;
      return [...shown.flatMap(changeLines), ...more(changes.length - shown.length, 'safe changes')];
    }),
    outcome.invalidOperations?.flatMap(operationLines) ?? [],
    outcome.diagnostics.filter(({ severity }) => severity === 'ERROR').flatMap(diagnosticLines),
    summarise(outcome).map((line) => paint('bold', line)),
  ];
  return sections
    .map((lines) => lines.join('\n').trimEnd())
    .filter(Boolean)
    .join('\n\n');
}
