import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readAnswers, settleAnswers } from '../../engine/template/form/answers.ts';
import { describeProblem, Problems } from '../../engine/template/problem.ts';
import { createProject } from '../../engine/template/record.ts';
import { isClutter, isWithin, RECORD_FOLDER, type Tree } from '../../engine/template/tree.ts';
import { CannotRun, EXIT } from '../exit.ts';
import { printJson } from '../report/print.ts';
import { counted, printable } from '../report/text.ts';
import { adviceOn, warn } from './advice.ts';
import { checkGiven, Interview } from './interview.ts';
import { reported } from './reporting.ts';
import { findTemplate } from './sources.ts';
import { writeFile } from './transaction.ts';

export interface NewFlags {
  set?: [name: string, value: string][];
  yes?: boolean;
  report: boolean;
  json?: boolean;
}

export async function runNew(given: string, folder: string, flags: NewFlags): Promise<number> {
  requireEmpty(folder);
  const found = await findTemplate(given, folder);
  const edition = await found.load();
  const { manifest, form } = edition.template;
  const advice = adviceOn(manifest, found.listing, false);
  if (!flags.json) warn(advice);

  const problems = new Problems();
  const preset = readAnswers(form, Object.fromEntries(flags.set ?? []), problems);
  checkGiven(form, preset, problems);
  const interview = new Interview();
  const typed = flags.yes ? preset : await interview.fill(form, preset).finally(() => interview.close());
  const answers = settleAnswers(form, typed, problems);
  problems.throwIfAny();

  const project = crypto.randomUUID();
  const tree = await reported(found, { kind: 'new', project }, flags.report, () =>
    writeProject(folder, createProject(edition, answers, project)),
  );
  const files = [...tree.keys()].filter((path) => !isWithin(path, RECORD_FOLDER));
  const unused = problems.warnings.map(describeProblem);
  if (flags.json)
    printJson({
      template: manifest.name,
      version: manifest.version,
      files,
      warnings: [...advice, ...unused],
    });
  else {
    warn(unused);
    console.log(
      printable(
        `Wrote ${counted(files.length, 'file')} to ${folder}, from ${manifest.name} ${manifest.version}.`,
      ),
    );
  }
  return EXIT.ok;
}

/** A fresh clone counts as empty. */
function requireEmpty(folder: string): void {
  let names: string[] = [];
  try {
    names = readdirSync(folder);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT')
      throw new CannotRun(
        code === 'ENOTDIR' ? `${folder} is not a folder.` : `${folder} cannot be read: ${message}`,
      );
  }
  if (names.includes(RECORD_FOLDER))
    throw new CannotRun(`${folder} is a project already. To bring it up to date, run "schemaloom upgrade".`);
  const taken = names.find((name) => !isClutter(name));
  if (taken) throw new CannotRun(`${folder} is not empty: it has ${taken}. Give a new folder.`);
}

function writeProject(folder: string, tree: Tree): Tree {
  // Again, since the questions may have taken a while.
  requireEmpty(folder);
  let made: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    for (const [path, file] of tree) writeFile(join(folder, path), file);
    return tree;
  } catch (error) {
    const written = Array.from(tree.keys(), (path) => path.split('/')[0] as string).filter(
      (name) => !isClutter(name),
    );
    for (const path of made ? [made] : written.map((name) => join(folder, name)))
      rmSync(path, { recursive: true, force: true });
    throw new CannotRun(`${folder} cannot be written: ${(error as Error).message}`);
  }
}
