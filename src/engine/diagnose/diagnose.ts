import { LINT_RULES } from '../lint/rules.ts';
import { Outline } from '../model/outline.ts';
import { positionOf } from '../read/positions.ts';
import { holdsOnlyOperations, ONLY_OPERATIONS, readSchema } from '../read/read.ts';
import type { SchemaSource } from '../read/source.ts';
import { type Settings, severityOf } from '../settings.ts';
import type { Diagnostic } from './diagnostic.ts';
import { DocumentRules } from './document-rules.ts';
import { NOWHERE, Report } from './report.ts';
import { currentFindings, judge, type Run, type Verdict } from './verdict.ts';
import { checkWholeSchema } from './whole-schema.ts';

interface State {
  outline: Outline;
  verdicts: Map<string, Verdict>;
}

/** Every problem in a schema, errors first. Text that does not parse gives only `syntax` errors. */
export function diagnose(source: SchemaSource, settings: Settings = {}): Diagnostic[] {
  return createDiagnoser(settings)(source);
}

/**
 * A `diagnose` for an editor. It gives the same answers, but remembers the last text that parsed
 * and checks again only the types that a change can affect.
 */
export function createDiagnoser(settings: Settings = {}): (source: SchemaSource) => Diagnostic[] {
  let state: State | undefined;

  return (source) => {
    const { files, errors } = readSchema(source, state?.outline.files, true);
    if (errors.length > 0) {
      return errors.map(({ message, position }) => refusal('syntax', message, position));
    }
    const outline = new Outline(files);
    if (holdsOnlyOperations(files)) {
      return [
        refusal('no-operations', ONLY_OPERATIONS, positionOf(files, outline.definitions[0]?.start ?? 0)),
      ];
    }

    const { diagnostics, verdicts } = check(
      outline,
      settings,
      state ? verdictsThatHold(state, outline) : new Map(),
    );
    state = { outline, verdicts };
    return diagnostics;
  };
}

/** `visit` is called with each definition's key just before it is checked, so a caller that reads them all parses none twice. */
export function diagnoseOutline(
  outline: Outline,
  settings: Settings,
  visit: (key: string) => void,
): Diagnostic[] {
  return check(outline, settings, new Map(), visit).diagnostics;
}

function check(
  outline: Outline,
  settings: Settings,
  known: ReadonlyMap<string, Verdict>,
  visit?: (key: string) => void,
): { diagnostics: Diagnostic[]; verdicts: Map<string, Verdict> } {
  const report = new Report(outline, settings);
  const lintRules = LINT_RULES.filter(({ name }) => severityOf(name, settings));
  const run: Run = { outline, report, lintRules, documentRules: new DocumentRules(outline) };
  const verdicts = judgeAll(run, known, visit);
  const { needlessRules } = checkWholeSchema(run, verdicts, settings);
  return {
    verdicts,
    diagnostics: report.toDiagnostics(needlessRules.filter((rule) => !settings.rules?.[rule])),
  };
}

function refusal(rule: string, message: string, position: Partial<Diagnostic> | null): Diagnostic {
  return { rule, severity: 'ERROR', message, ...NOWHERE, ...position };
}

function judgeAll(
  run: Run,
  known: ReadonlyMap<string, Verdict>,
  visit?: (key: string) => void,
): Map<string, Verdict> {
  const { outline, report } = run;
  const verdicts = new Map<string, Verdict>();
  for (const key of outline.keys()) {
    if (report.isFlooded) break;
    visit?.(key);
    let verdict = known.get(key);
    if (!verdict || verdict.cutRules.some((rule) => report.hasRoomFor(rule))) verdict = judge(key, run);
    verdicts.set(key, verdict);
    for (const finding of currentFindings(outline, key, verdict)) report.add(finding);
    for (const rule of verdict.cutRules) report.noteCutShort(rule);
  }
  return verdicts;
}

function verdictsThatHold({ outline: before, verdicts }: State, after: Outline): Map<string, Verdict> {
  if (String([...before.roots]) !== String([...after.roots])) return new Map();
  const changed = new Set<string>();
  for (const key of after.keys()) if (!after.hasSameText(before, key)) changed.add(key);
  for (const key of before.keys()) if (after.definitionsOf(key).length === 0) changed.add(key);
  const changedKind = new Set([...changed].filter((key) => before.kindOf(key) !== after.kindOf(key)));

  for (const [key, { textsRead, kindsRead }] of verdicts) {
    const isStale =
      textsRead.some((name) => changed.has(name)) ||
      (changedKind.size > 0 && kindsRead.some((name) => changedKind.has(name)));
    if (isStale) verdicts.delete(key);
  }
  return verdicts;
}
