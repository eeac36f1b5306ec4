import { compare, gt, lte } from 'semver';
import type { Value } from '../expression/values.ts';
import type { Manifest } from '../format/manifest.ts';
import type { Action, Step } from '../format/steps.ts';
import { refuse } from '../problem.ts';
import type { Renderer } from '../render.ts';
import { projectPathProblem } from '../tree.ts';

/** Those whose effect a project has by being at this version. */
export function stepsUpTo({ version, migration }: Manifest): string[] {
  return migration.steps.filter((step) => lte(step.version, version)).map(({ id }) => id);
}

/**
 * The steps from `current` to `target`, in order. `between` are the manifests of the releases that are passed over, newest
 * first: each may have only its own steps. Where several have steps for one version, the newest has the last word.
 */
export function dueSteps(
  current: string,
  done: readonly string[],
  target: Manifest,
  between: readonly Manifest[],
): Step[] {
  const steps: Step[] = [];
  for (const { migration } of [target, ...between]) {
    const known = new Set(steps.flatMap(({ id, version }) => [id, version]));
    steps.push(...migration.steps.filter((step) => !known.has(step.version) && !known.has(step.id)));
  }
  return steps
    .filter(
      (step) => gt(step.version, current) && lte(step.version, target.version) && !done.includes(step.id),
    )
    .sort((a, b) => compare(a.version, b.version));
}

export const placeOf = ({ version, description }: Step): string => `The step "${description}" of ${version}`;

/** Every text in an action is Liquid. */
export function renderStep(step: Step, renderer: Renderer): Step {
  const place = placeOf(step);
  const render = (value: Value): Value => {
    if (typeof value === 'string') return renderer.render(place, value);
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value)
      ? value.map(render)
      : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, render(each)]));
  };
  const actions = render(step.actions) as Action[];
  for (const path of actions.flatMap((action) =>
    action.type === 'rename' ? [action.from, action.to] : [action.path],
  )) {
    const problem = projectPathProblem(path);
    if (problem) refuse(place, `The path ${JSON.stringify(path)} ${problem}.`);
  }
  return { ...step, actions };
}
