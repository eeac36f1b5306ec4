import type { Answers } from '../form/form.ts';
import { Values } from '../form/values.ts';
import type { Step } from '../format/steps.ts';
import { Renderer, renderProject } from '../render.ts';
import type { Template } from '../template.ts';
import { isSameBytes, type Tree } from '../tree.ts';
import { runAction } from './actions.ts';
import { mergeTrees, type Outcome } from './merge-trees.ts';
import { placeOf, renderStep } from './steps.ts';
import { type Change, type Project, Workspace } from './workspace.ts';

export interface Rendering {
  template: Template;
  answers: Answers;
}

export interface Upgrade {
  from: Rendering;
  to: Rendering;
  steps: readonly Step[];
  project: Project;
}

export interface Plan {
  changes: Change[];
  outcomes: Outcome[];
}

/** Works out an upgrade, and writes nothing. @throws TemplateError if it cannot be done whole. */
export function planUpgrade(upgrade: Upgrade): Plan {
  const { changes, outcomes } = work(upgrade);
  return { changes, outcomes };
}

function work({ from, to, steps, project }: Upgrade): Plan & { base: Tree } {
  const { template, answers } = to;
  const sides = {
    base: renderProject(from.template, from.answers),
    ours: new Workspace(project),
    theirs: renderProject(template, answers),
  };
  const renderer = new Renderer(new Values(template.form, answers).all());
  const effects = steps.flatMap((step) =>
    renderStep(step, renderer).actions.flatMap((action) => runAction(placeOf(step), action, sides)),
  );
  const merges = mergeTrees(sides, `${template.manifest.name} ${template.manifest.version}`);
  return { changes: sides.ours.changes(), outcomes: [...effects, ...merges], base: sides.base };
}

/**
 * A project does not record its secrets, and most upgrades do not need them. This plans with two different stand-ins for them.
 * Undefined if that makes a difference, or may be the cause of a conflict: the secrets must then be asked for.
 */
export function planWithoutSecrets(upgrade: Upgrade, secrets: readonly string[]): Plan | undefined {
  if (secrets.length === 0) return planUpgrade(upgrade);
  const planWith = (standIn: string): ReturnType<typeof work> => {
    const filled = ({ template, answers }: Rendering): Rendering => ({
      template,
      answers: { ...answers, ...Object.fromEntries(secrets.map((name) => [name, standIn])) },
    });
    return work({ ...upgrade, from: filled(upgrade.from), to: filled(upgrade.to) });
  };
  const [one, other] = [planWith('first-stand-in'), planWith('AnotherStandInOfAnotherLength2')];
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
  return agree && !isToBlame ? { changes: one.changes, outcomes: one.outcomes } : undefined;
}
