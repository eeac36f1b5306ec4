import { join, resolve } from 'node:path';
import {
  type Generated,
  GenerateError,
  generate,
  TARGETS,
  type Target,
} from '../../engine/generate/index.ts';
import { joinFiles, SchemaReadError } from '../../engine/index.ts';
import { suggest } from '../../engine/model/suggest.ts';
import { CannotRun, EXIT } from '../exit.ts';
import { type LoadedFile, loadSchema } from '../load/load-schema.ts';
import { checkCorrections, readJson } from '../mock/inputs.ts';
import { printJson } from '../report/print.ts';
import { counted, formatPlace, printable } from '../report/text.ts';
import { OutputFolder, type Status, type Step } from './folder.ts';
import { type GenerateFlags, readOptions } from './inputs.ts';
import { generateOnServer } from './remote.ts';

const SHOWN_FILES = 20;

const OUTDATED: Partial<Record<Status, string>> = {
  created: 'is missing',
  updated: 'is out of date',
  removed: 'is no longer generated',
  edited: 'has been edited',
};

export async function runGenerate(
  target: Target,
  locations: string[],
  flags: GenerateFlags,
): Promise<number> {
  checkFlags(target, flags);
  const folder = await OutputFolder.open(flags.out, target);
  const all = await loadSchema(locations, flags);
  // A folder of SDL may hold the copy that an earlier run wrote. Given alone, that copy is the schema.
  const others = all.filter(({ path }) => !path || !folder.holds(path));
  const schema = others.length > 0 ? others : all;
  let result: Generated;
  try {
    result = await generateFrom(target, schema, flags, folder);
  } catch (error) {
    if (!(error instanceof GenerateError || error instanceof SchemaReadError)) throw error;
    // A fault with no place in a file is one of the options.
    if (!error.position) throw new CannotRun(error.message);
    console.error(printable(`${formatPlace(error.position)}: ${error.message}`));
    return EXIT.problems;
  }

  const inputs = new Set(schema.flatMap(({ path }) => (path ? resolve(path) : [])));
  const steps = (await folder.compare(result.files, Boolean(flags.force))).map(
    (step): Step =>
      inputs.has(resolve(flags.out, step.path)) && step.status !== 'unchanged'
        ? { path: step.path, status: 'kept' }
        : step,
  );
  const isBlocked = steps.some(({ status }) => status === 'edited');
  if (!flags.check && !isBlocked) await folder.apply(steps);
  if (flags.json)
    printJson({ files: steps.map(({ path, status }) => ({ path, status })), warnings: result.warnings });
  else report(steps, result.warnings, flags);
  return isBlocked || (flags.check && steps.some(({ status }) => OUTDATED[status])) ? EXIT.problems : EXIT.ok;
}

function checkFlags(
  target: string,
  { operations, templates, generator, remote, corrections }: GenerateFlags,
): void {
  const known = TARGETS.find(({ name }) => name === target);
  const names = TARGETS.map(({ name }) => name);
  if (!known)
    throw new CannotRun(
      `There is no target "${target}".${suggest(target, names).question || ` There are: ${names.join(', ')}.`}`,
    );
  if (generator && !remote)
    throw new CannotRun('--generator needs --remote, which says whose project it is in.');
  if (target === 'custom' && !templates && !generator)
    throw new CannotRun('The custom target needs --templates, or --remote and --generator.');
  const needless = [
    operations && !('takesOperations' in known) && '--operations',
    (templates || generator) && target !== 'custom' && (templates ? '--templates' : '--generator'),
    corrections && target !== 'worker' && '--corrections',
  ].find(Boolean);
  if (needless) throw new CannotRun(`The ${target} target has no use for ${needless}.`);
}

async function generateFrom(
  target: Target,
  schema: LoadedFile[],
  flags: GenerateFlags,
  folder: OutputFolder,
): Promise<Generated> {
  const options = await readOptions(flags, (path) => folder.holds(path));
  if (flags.remote)
    return generateOnServer(flags.remote, target, joinFiles(schema), options, flags.generator);
  const corrections = flags.corrections
    ? checkCorrections(joinFiles(schema), await readJson(flags.corrections), flags.corrections)
    : undefined;
  return generate(target, schema, { ...options, corrections });
}

function report(steps: Step[], warnings: string[], { out, check }: GenerateFlags): void {
  const having = (...statuses: Status[]): Step[] => steps.filter(({ status }) => statuses.includes(status));
  const list = (some: Step[], say: (step: Step) => string | undefined): void => {
    for (const step of some.slice(0, SHOWN_FILES))
      console.error(printable(`${join(out, step.path)} ${say(step)}.`));
    if (some.length > SHOWN_FILES) console.error(`And ${some.length - SHOWN_FILES} more.`);
  };
  for (const warning of warnings) console.error(printable(`warning: ${warning}`));
  list(having('behind'), ({ path }) =>
    path.startsWith('migrations/')
      ? 'is kept, since it may have been applied. Run "npm run migrations" there for the next one'
      : 'has your edits and is kept, though it would now be generated differently',
  );
  list(
    steps.filter(({ dropsEdits }) => dropsEdits),
    () => 'had your edits, and is overwritten',
  );
  const outdated = check ? steps.filter(({ status }) => OUTDATED[status]) : having('edited');
  list(outdated, ({ status }) => (check ? OUTDATED[status] : 'has text that was not generated here'));
  if (outdated.length > 0) {
    console.error(
      check
        ? 'Run the command without --check.'
        : 'Nothing was written. Move each away to have it written anew. --force drops your edits, in stubs too.',
    );
    return;
  }
  const [written, removed] = [having('created', 'updated').length, having('removed').length];
  const others = [
    removed > 0 && `removed ${removed}`,
    having('kept').length > 0 && `kept ${having('kept').length} with your edits`,
  ].filter(Boolean);
  const done = written + removed > 0 ? `Wrote ${counted(written, 'file')} to ${out}` : `${out} is current`;
  console.log(printable(`${[done, ...others].join(', ')}.`));
}
