import type { Step } from '../../engine/template/format/steps.ts';
import type { Outcome } from '../../engine/template/upgrade/merge-trees.ts';
import { printJson } from '../report/print.ts';
import { counted, printable, quotedBlock } from '../report/text.ts';
import { warn } from './advice.ts';

export interface UpgradeReport {
  template: string;
  from: string;
  to: string;
  steps: Step[];
  files: Outcome[];
  backup: string | null;
  warnings: string[];
  /** In a dry run. */
  diff?: string;
}

export const needsConsent = ({ breaking, manual }: Step): boolean => breaking || manual;

export const conflictsIn = ({ files }: UpgradeReport): string[] =>
  files.filter(({ status }) => status === 'conflict').map(({ path }) => path);

function stepLine({ version, description, breaking, manual }: Step): string {
  const marks = [breaking && 'breaking', manual && 'manual'].filter(Boolean).join(', ');
  return printable(`${version}  ${description}${marks && ` (${marks})`}`);
}

/** The steps that ask first, each with its own guide, and then the template's. */
export function showGuides(steps: readonly Step[], guide: string | undefined): void {
  for (const step of steps.filter(needsConsent))
    console.error([stepLine(step), ...(step.guide ? [quotedBlock(step.guide)] : [])].join('\n'));
  if (guide) console.error(`The template's guide:\n${quotedBlock(guide)}`);
}

export function printUpgrade(report: UpgradeReport, asJson: boolean): void {
  const { template, from, to, steps, files, backup, warnings, diff } = report;
  const conflicts = conflictsIn(report);
  if (asJson) {
    printJson({ ...report, steps: steps.map(({ actions: _, ...step }) => step), conflicts });
    return;
  }
  warn(warnings);
  // A file's own escape codes must not reach the terminal.
  if (diff) console.log(diff.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD'));
  for (const step of steps) console.log(`  step      ${stepLine(step)}`);
  for (const { path, status, note } of files)
    console.log(printable(`  ${status.padEnd(8)}  ${path}${note ? `: ${note}` : ''}`));

  const move = from === to ? `the project, within ${template} ${to}` : `${template} from ${from} to ${to}`;
  if (from === to && files.length === 0) console.log(`The project is up to date with ${template} ${to}.`);
  else if (diff !== undefined) console.log(`This would upgrade ${move}. Nothing was changed.`);
  else console.log(`Upgraded ${move}. The files as they were are in ${backup}.`);
  if (conflicts.length > 0)
    console.log(
      `${counted(conflicts.length, 'file')} ${diff === undefined ? 'left' : 'would be left'} for you to resolve.`,
    );
}
