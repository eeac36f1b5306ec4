import type { Answers } from '../form/form.ts';
import { Values } from '../form/values.ts';
import type { Step } from '../format/steps.ts';
import { Renderer, renderProject } from '../render.ts';
import type { Template } from '../template.ts';
import type { Tree } from '../tree.ts';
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
  /** The old rendering, as the steps left it. */
  base: Tree;
}

/** Works out an upgrade, and writes nothing. @throws TemplateError if it cannot be done whole. */
export function planUpgrade({ from, to, steps, project }: Upgrade): Plan {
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
