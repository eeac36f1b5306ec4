import { type Command, Option } from 'commander';
import { githubReport } from './github.ts';
import { markdownReport } from './markdown.ts';
import type { Outcome, Sources } from './outcome.ts';
import { detectDisplay, terminalReport } from './terminal.ts';

export interface ReportOptions {
  format?: 'text' | 'json' | 'github' | 'markdown';
  json?: boolean;
  verbose?: boolean;
}

export function withReportOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', 'how to print the report').choices([
        'text',
        'json',
        'github',
        'markdown',
      ]),
    )
    .addOption(
      new Option('--json', 'the same as --format json: print JSON and nothing else').conflicts('format'),
    )
    .option('--verbose', 'on a terminal, list every warning and safe change');
}

export function wantsJson({ json, format }: ReportOptions): boolean {
  return json === true || format === 'json';
}

/** `facts` go only into JSON. */
export function printReport(
  outcome: Outcome,
  sources: Sources,
  options: ReportOptions,
  facts: object = {},
): void {
  if (wantsJson(options)) printJson({ ...facts, ...outcome, changes: outcome.changes ?? [] });
  else if (options.format === 'github') console.log(githubReport(outcome, sources));
  else if (options.format === 'markdown') console.log(markdownReport(outcome));
  else console.log(terminalReport(outcome, sources, detectDisplay(options.verbose)));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
