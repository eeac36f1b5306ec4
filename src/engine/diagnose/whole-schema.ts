import { OperationTypeNode } from 'graphql';
import { lintSchema } from '../lint/lint.ts';
import { type Environment, environmentOf } from '../model/dialects.ts';
import { addTo } from '../model/lists.ts';
import type { Settings } from '../settings.ts';
import { checkInputCycles, checkRoots } from './type-system-rules.ts';
import { UnknownNames } from './unknown-names.ts';
import type { Run, Verdict } from './verdict.ts';

type Verdicts = ReadonlyMap<string, Verdict>;

/** The checks that no one type can answer. They work from the verdicts, and parse only where there is a fault. */
export function checkWholeSchema(run: Run, verdicts: Verdicts, settings: Settings): Environment {
  const { outline, report, lintRules } = run;
  const used = new Set<string>();
  for (const { uses } of verdicts.values()) for (const name of uses) used.add(name);
  const environment = environmentOf(outline, (name) => used.has(name));

  const isAllowed = (name: string): boolean =>
    environment.supplies(name) || (name.startsWith('@') && settings.allowUnknownDirectives === true);
  const unknown = new Set([...used].filter((name) => !outline.declares(name) && !isAllowed(name)));
  const names = new UnknownNames(outline, environment);
  for (const [key, { uses }] of unknown.size > 0 ? verdicts : []) {
    if (uses.some((name) => unknown.has(name)))
      report.addAll(names.findUses(key, (name) => unknown.has(name)));
  }
  report.addAll(names.findExtensions());

  for (const { kind, start } of outline.definitions) {
    if (kind !== 'executable') continue;
    const message = 'Operations and fragments do not belong in a schema.';
    report.add({ rule: 'no-operations', message, offset: start, coordinate: null });
  }
  if (!outline.roots.has(OperationTypeNode.QUERY) && !environment.suppliesQueryRoot) {
    const message = 'Query root type must be provided.';
    report.addAll([{ rule: 'root-types', message, node: outline.schema.nodes[0] }]);
  }
  report.addAll(checkRoots(outline, outline.schema));
  report.addAll(checkInputCycles(outline, inputsNearCycles(verdicts)));
  if (!report.isFlooded)
    report.addAll(lintSchema(lintRules, outline, (key) => verdicts.get(key)?.uses ?? []));
  return environment;
}

/** Strikes out each input type whose requirements are all struck out. In most schemas that leaves none. */
function inputsNearCycles(verdicts: Verdicts): string[] {
  const waiting = new Map<string, number>();
  const dependents = new Map<string, string[]>();
  for (const [name, { requires }] of verdicts) {
    if (requires.length > 0) waiting.set(name, requires.length);
    for (const required of requires) addTo(dependents, required, name);
  }
  const struck = [...dependents.keys()].filter((name) => !waiting.has(name));
  for (const name of struck) {
    for (const dependent of dependents.get(name) ?? []) {
      waiting.set(dependent, (waiting.get(dependent) ?? 0) - 1);
      if (waiting.get(dependent) === 0) struck.push(dependent);
    }
  }

  const left = new Set([...waiting.keys()].filter((name) => waiting.get(name) !== 0));
  for (const name of left) for (const required of verdicts.get(name)?.requires ?? []) left.add(required);
  return [...left];
}
