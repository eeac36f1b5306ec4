import { existsSync } from 'node:fs';
import { lt, satisfies } from 'semver';
import type { Answers } from '../../engine/template/form/form.ts';
import type { Step } from '../../engine/template/format/steps.ts';
import {
  type ProjectRecord,
  RECORD_FILE,
  readRecord,
  recordFiles,
  SNAPSHOT_FILE,
} from '../../engine/template/record.ts';
import type { Template } from '../../engine/template/template.ts';
import { isSameBytes } from '../../engine/template/tree.ts';
import { planUpgrade, type Upgrade } from '../../engine/template/upgrade/plan.ts';
import { planWithoutSecrets, withGivenSecrets } from '../../engine/template/upgrade/secrets.ts';
import { dueSteps } from '../../engine/template/upgrade/steps.ts';
import { isRange } from '../../engine/template/versions.ts';
import { CannotRun, EXIT } from '../exit.ts';
import { adviceOn, warn } from './advice.ts';
import { carryAnswers } from './carry-answers.ts';
import { Interview } from './interview.ts';
import type { NewFlags } from './new.ts';
import { patchOf } from './patch.ts';
import { ProjectFolder } from './project-folder.ts';
import { reported } from './reporting.ts';
import { type Found, findAtSource, findTemplate, manifestsBetween, openArchive } from './sources.ts';
import { applyChanges, recover } from './transaction.ts';
import { conflictsIn, needsConsent, printUpgrade, showGuides, type UpgradeReport } from './upgrade-report.ts';

export interface UpgradeFlags extends NewFlags {
  to?: string;
  dryRun?: boolean;
  allowDowngrade?: boolean;
}

export async function runUpgrade(folder: string, flags: UpgradeFlags): Promise<number> {
  const recovery = recover(folder, flags.dryRun ?? false);
  if (recovery) warn([recovery]);
  const stored = new ProjectFolder(folder).read(RECORD_FILE);
  if (!stored)
    throw new CannotRun(`${folder} has no ${RECORD_FILE}, so it was not made by "schemaloom new".`);
  const record = readRecord(stored.bytes);
  const interview = new Interview();
  const report = await upgrade(
    folder,
    record,
    await findTarget(folder, record, flags),
    flags,
    interview,
  ).finally(() => interview.close());
  printUpgrade(report, flags.json ?? false);
  return conflictsIn(report).length > 0 ? EXIT.problems : EXIT.ok;
}

async function findTarget(
  folder: string,
  { template, version, source }: ProjectRecord,
  { to, allowDowngrade }: UpgradeFlags,
): Promise<Found> {
  const isVersion =
    to === undefined || ((to === 'latest' || isRange(to)) && !existsSync(`${to}/template.json`));
  const found = await (isVersion
    ? findAtSource(source, template, to, folder)
    : findTemplate(to, folder, source));
  if (found.name !== template)
    throw new CannotRun(`The project is from ${template}, and that is ${found.name}.`);
  if (!lt(found.version, version) || allowDowngrade) return found;
  // A project on a prerelease is ahead of the default, and has nothing to take.
  if (to === undefined && found.registry) return findAtSource(source, template, version, folder);
  throw new CannotRun(
    `${template} ${found.version} is older than the project's ${version}. To go back, add --allow-downgrade.`,
  );
}

async function upgrade(
  folder: string,
  record: ProjectRecord,
  found: Found,
  flags: UpgradeFlags,
  interview: Interview,
): Promise<UpgradeReport> {
  const report = {
    template: record.template,
    from: record.version,
    to: found.version,
    steps: [],
    files: [],
    backup: null,
    warnings: [],
  };
  // A registry's version never changes. A folder's may have.
  const isAsItWas = async (): Promise<boolean> =>
    found.registry
      ? record.source.type === 'registry'
      : isSameBytes(
          (await found.load()).archive,
          new ProjectFolder(folder).read(SNAPSHOT_FILE)?.bytes ?? new Uint8Array(),
        );
  if (found.version === record.version && !flags.set && (await isAsItWas())) {
    const deprecation = found.listing?.deprecation;
    return {
      ...report,
      warnings: deprecation ? [`Version ${found.version} is deprecated. ${deprecation}`] : [],
    };
  }

  const [old, edition] = [await oldTemplate(folder, record), await found.load()];
  const { template } = edition;
  const advice =
    found.version === record.version
      ? []
      : [...adviceOn(template.manifest, found.listing, true), ...detourAdvice(template, record.version)];
  const asking = !flags.yes && process.stdin.isTTY ? interview : undefined;
  const { answers, missingSecrets, warnings } = await carryAnswers(
    record,
    old.form,
    template.form,
    flags.set ?? [],
    asking,
  );
  const steps = dueSteps(
    record.version,
    record.steps,
    template.manifest,
    await manifestsBetween(record.version, found),
  );
  await consentTo(steps, template, flags, interview);

  const intended = (asked: Answers = {}): Upgrade => {
    const all = { ...answers, ...asked };
    const given = Object.entries(all).filter(
      ([name]) => record.secrets.includes(name) && (name in asked || !missingSecrets.includes(name)),
    );
    // Read only now, since the user may have gone on editing while they were being asked.
    const project = new ProjectFolder(folder);
    const plain = {
      from: { template: old, answers: record.answers },
      to: { template, answers: all },
      steps,
      project,
    };
    return given.length > 0 ? { ...plain, from: withGivenSecrets(plain, Object.fromEntries(given)) } : plain;
  };
  const plan =
    planWithoutSecrets(intended(), missingSecrets) ??
    planUpgrade(intended(await askAgain(missingSecrets, old, asking)));
  const planned = { ...report, steps, files: plan.outcomes, warnings: [...advice, ...warnings] };
  if (flags.dryRun) return { ...planned, diff: plan.changes.map(patchOf).join('') };

  const project = new ProjectFolder(folder);
  const records = recordFiles(edition, answers, {
    ...record,
    steps: [...record.steps, ...steps.map(({ id }) => id)],
  });
  const bookkeeping = Array.from(records, ([path, after]) => ({ path, before: project.read(path), after }));
  const changes = [
    ...plan.changes,
    ...bookkeeping.filter(({ before, after }) => !before || !isSameBytes(before.bytes, after.bytes)),
  ];
  if (changes.length === 0) return planned;
  const apply = (): string => applyChanges(folder, changes, record.version);
  return {
    ...planned,
    backup: await reported(found, { kind: 'upgrade', project: record.id }, flags.report, apply),
  };
}

/** From the project's own copy, or else from where it came from. */
async function oldTemplate(
  folder: string,
  { template: name, version, source }: ProjectRecord,
): Promise<Template> {
  const snapshot = new ProjectFolder(folder).read(SNAPSHOT_FILE);
  const kept = snapshot && (await openArchive(snapshot.bytes).catch(() => undefined));
  if (kept?.manifest.version === version) return kept;
  try {
    return (await (await findAtSource(source, name, version, folder)).load()).template;
  } catch (error) {
    throw new CannotRun(
      `${SNAPSHOT_FILE} does not have ${name} ${version}, and it cannot be had again. ${(error as Error).message}`,
    );
  }
}

function detourAdvice({ manifest: { version, migration } }: Template, current: string): string[] {
  const { from = [] } = migration;
  const isForeseen =
    from.length === 0 ||
    lt(version, current) ||
    from.some((range) => satisfies(current, range, { includePrerelease: true }));
  return isForeseen
    ? []
    : [`Version ${version} expects an upgrade from ${from.join(' or ')}, and the project is at ${current}.`];
}

async function consentTo(
  steps: readonly Step[],
  { guide }: Template,
  { yes, dryRun }: UpgradeFlags,
  interview: Interview,
): Promise<void> {
  if (!steps.some(needsConsent)) return;
  showGuides(steps, guide);
  if (yes || dryRun) return;
  if (
    !(await interview.confirm(
      'Go on with these steps?',
      'To accept these steps, add --yes. Nothing was changed.',
    ))
  )
    throw new CannotRun('Nothing was changed.');
}

async function askAgain(
  names: readonly string[],
  { form }: Template,
  interview: Interview | undefined,
): Promise<Answers> {
  const why = 'The upgrade depends on a secret, and a project does not record its secrets.';
  if (!interview)
    throw new CannotRun(`${why} Give it with ${names.map((name) => `--set ${name}=…`).join(' ')}`);
  console.error(why);
  const answers: Answers = {};
  for (const variable of form.variables.filter(({ name }) => names.includes(name))) {
    const { name } = variable;
    answers[name] = await interview.answer(
      { name, type: 'input', message: `${name}:`, choices: [] },
      { ...variable, required: true },
    );
  }
  return answers;
}
