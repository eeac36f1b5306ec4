import { checkCompatibility } from './compatibility.ts';
import { isRecord, isSameJson, type Value } from './expression/values.ts';
import { type Answers, type Form, namesIn, type Variable } from './form/form.ts';
import { Values } from './form/values.ts';
import { readJson } from './format/json-file.ts';
import { MANIFEST_FILE, readManifest } from './format/manifest.ts';
import { Problems } from './problem.ts';
import { checkSources, Renderer, renderProject } from './render.ts';
import { inspect, type Template } from './template.ts';
import type { Tree } from './tree.ts';
import { renderStep } from './upgrade/steps.ts';

/** Reads a template and generates a project from its defaults, to find all that is wrong with it. */
export function validateTemplate(tree: Tree, problems: Problems): Template | undefined {
  const { blueprint, isFormSound, template } = inspect(tree, problems);
  checkSources(blueprint, problems, isFormSound);
  if (template)
    for (const issue of checkCompatibility(template.manifest, {}).issues)
      problems.add(`${MANIFEST_FILE}: giseVersion`, issue);
  if (!isFormSound) return template;

  const { form } = blueprint;
  const answers = standIns(form);
  const values = new Values(form, answers);
  const faults = new Problems();
  for (const name of namesIn(form)) faults.attempt(() => values.lookUp(name));
  for (const prompt of form.prompts) faults.attempt(() => values.isAsked(prompt));
  for (const { place, message } of faults.all) problems.add(`${place}, with the defaults`, message);
  if (faults.all.length > 0) return template;
  problems.attempt(() => renderProject(blueprint, answers));
  for (const step of template?.manifest.migration.steps ?? [])
    problems.attempt(() => renderStep(step, new Renderer(values.all())));
  return template;
}

/** A manifest that is sent beside an archive must say what the one inside says, which is the one that projects get. */
export function checkManifestCopy(copy: Uint8Array, tree: Tree, problems: Problems): void {
  const place = 'manifest';
  const given = problems.attempt(() => readJson(place, copy));
  const own = tree.get(MANIFEST_FILE);
  const packed = own && problems.attempt(() => readJson(MANIFEST_FILE, own.bytes));
  if (given === undefined || isSameJson(given as Value, packed as Value)) return;
  readManifest(given, problems, place);
  if (!isRecord(given) || !isRecord(packed)) return;
  const differing = Object.keys({ ...given, ...packed }).filter(
    (key) => !isSameJson(given[key], packed[key]),
  );
  if (differing.length > 0)
    problems.add(place, `It differs from the archive's ${MANIFEST_FILE} in: ${differing.join(', ')}.`);
}

/** For the variables that have no default and must be answered. */
function standIns({ variables }: Form): Answers {
  const standIn = (variable: Variable): Value =>
    variable.enum?.[0] ??
    { string: 'example', number: variable.minimum ?? 1, boolean: true, array: [], object: {} }[variable.type];
  return Object.fromEntries(
    variables
      .filter((each) => each.required && each.default === undefined)
      .map((each) => [each.name, standIn(each)]),
  );
}
