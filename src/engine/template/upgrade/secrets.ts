import { linesOf } from '../../merge/line-diff.ts';
import type { Answers } from '../form/form.ts';
import { renderProject } from '../render.ts';
import type { Template } from '../template.ts';
import { isSameBytes } from '../tree.ts';
import { type Plan, planUpgrade, type Rendering, type Upgrade } from './plan.ts';
import { readTextFile } from './text-file.ts';

// A project does not record its secrets, and most upgrades do not need them.

const STAND_INS = ['first-stand-in', 'AnotherStandInOfAnotherLength2'] as const;

const filled = ({ template, answers }: Rendering, names: readonly string[], value: string): Rendering => ({
  template,
  answers: { ...answers, ...Object.fromEntries(names.map((name) => [name, value])) },
});

const textOf = (file?: { bytes: Uint8Array }): string => (file && readTextFile(file.bytes)?.text) ?? '';

/** Plans with two different stand-ins. Undefined if the secrets could make a difference, and so must be asked for. */
export function planWithoutSecrets(upgrade: Upgrade, secrets: readonly string[]): Plan | undefined {
  if (secrets.length === 0) return planUpgrade(upgrade);
  if ([upgrade.from, upgrade.to].some(({ template }) => secrets.some((name) => steers(template, name))))
    return undefined;
  const [one, other] = STAND_INS.map((standIn) =>
    planUpgrade({
      ...upgrade,
      from: filled(upgrade.from, secrets, standIn),
      to: filled(upgrade.to, secrets, standIn),
    }),
  ) as [Plan, Plan];
  const isSame = (a?: { bytes: Uint8Array }, b?: { bytes: Uint8Array }): boolean =>
    a && b ? isSameBytes(a.bytes, b.bytes) : a === b;
  const agree =
    one.changes.length === other.changes.length &&
    one.changes.every(
      ({ path, after }, index) =>
        path === other.changes[index]?.path && isSame(after, other.changes[index].after),
    );
  const isToBlame = one.outcomes.some(
    ({ path, status }) => status === 'conflict' && !isSame(one.base.get(path), other.base.get(path)),
  );
  return agree && !isToBlame ? one : undefined;
}

/** Whether a secret may choose a branch, which no stand-in would show. A test of whether there is one at all is safe. */
function steers({ form, paths, files, manifest }: Template, name: string): boolean {
  const expressions = [
    ...Object.values(form.computed),
    ...Object.values(paths),
    ...form.variables.flatMap(({ conditions }) => conditions),
  ];
  const liquid = [
    JSON.stringify(manifest.migration.steps),
    ...Array.from(files, ([path, file]) => path + (path.endsWith('.liquid') ? textOf(file) : '')),
  ];
  const tags = liquid.flatMap((text) =>
    text
      .split('{%')
      .slice(1)
      .map((rest) => rest.split('%}', 1)[0] as string),
  );
  const mention = new RegExp(`\\b${name.split('.').at(-1)}\\b`);
  return [...expressions, ...tags.filter((tag) => !/^-?\s*(?:if|unless) [\w.]+\s*-?$/.test(tag))].some(
    (text) => mention.test(text),
  );
}

/**
 * The old rendering, for secrets that were given again. One that the project's files do not have is a new one. The old is then
 * unknown, so it gets a stand-in, and the merge shows both.
 */
export function withGivenSecrets({ from, project }: Upgrade, given: Answers): Rendering {
  const hopeful = { ...from, answers: { ...from.answers, ...given } };
  const expected = renderProject(hopeful.template, hopeful.answers);
  const isNew = (name: string): boolean => {
    const blank = renderProject(from.template, filled(hopeful, [name], STAND_INS[0]).answers);
    const found = [...expected].flatMap(([path, file]) => {
      const common = new Set(linesOf(textOf(blank.get(path))));
      const telling = linesOf(textOf(file)).filter((line) => !common.has(line));
      const mine = telling.length > 0 ? project.read(path) : undefined;
      return mine ? telling.map((line) => textOf(mine).includes(line)) : [];
    });
    return (
      found.includes(false) &&
      ![...expected.keys()].some((path) => textOf(project.read(path)).includes(String(given[name])))
    );
  };
  return filled(hopeful, Object.keys(given).filter(isNew), STAND_INS[0]);
}
