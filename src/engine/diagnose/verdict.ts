import { type ConstDirectiveNode, Kind } from 'graphql';
import { lint } from '../lint/lint.ts';
import type { LintRule } from '../lint/rule.ts';
import { elementsOf, usedName, usesOf } from '../model/elements.ts';
import { type Outline, SCHEMA_KEY } from '../model/outline.ts';
import { isOneOf } from '../model/type-factory.ts';
import { namedTypeOf } from '../model/type-references.ts';
import type { SchemaView } from '../model/view.ts';
import { indexAt } from '../read/positions.ts';
import { interned } from '../read/strings.ts';
import type { PlacedFinding } from './diagnostic.ts';
import { checkDirectiveValues } from './directive-values.ts';
import type { DocumentRules } from './document-rules.ts';
import { withFix } from './fixes.ts';
import { place } from './place.ts';
import type { Report } from './report.ts';
import { TrackedView } from './tracked-view.ts';
import { checkLinks } from './type-system-rules.ts';

/** What checking one type or directive found. It holds until something that the check read changes. */
export interface Verdict {
  findings: PlacedFinding[];
  /** Where the definitions started when the findings' offsets were taken. */
  starts: number[];
  /** Rules that had findings, dropped because the report was full of them. */
  cutRules: string[];
  /** The types that it names and the directives that it applies. */
  uses: string[];
  /** The input types without which it has no value. */
  requires: string[];
  kindsRead: string[];
  textsRead: string[];
}

export interface Run {
  outline: Outline;
  report: Report;
  documentRules: DocumentRules;
  lintRules: readonly LintRule[];
}

export function judge(key: string, { outline, report, documentRules, lintRules }: Run): Verdict {
  const view = new TrackedView(outline);
  view.textsRead.add(key);
  const nodes = outline.nodesOf(key);
  const elements = elementsOf(nodes);
  const uses = new Set<string>();
  const applied: ConstDirectiveNode[] = [];
  for (const { node } of elements) {
    for (const use of usesOf(node)) {
      uses.add(usedName(use));
      if (use.kind === Kind.DIRECTIVE) applied.push(use);
    }
  }

  const invalid = [
    ...documentRules.check(nodes),
    ...(key === SCHEMA_KEY ? [] : checkLinks(view, key, nodes)),
  ];
  const all = [...invalid, ...checkDirectiveValues(view, applied), ...lint(lintRules, view, key, elements)];
  const findings: PlacedFinding[] = [];
  const cutRules = new Set<string>();
  all.forEach((finding, index) => {
    if (!report.hasRoomFor(finding.rule)) cutRules.add(finding.rule);
    else findings.push(place(outline, index < invalid.length ? withFix(outline, finding) : finding));
  });
  const requires = requiredInputs(view, key);
  if (outline.kindOf(key) === 'object') outline.release(key);
  return {
    findings,
    starts: outline.definitionsOf(key).map(({ start }) => start),
    cutRules: [...cutRules],
    uses: [...uses].map(interned),
    requires,
    kindsRead: [...view.kindsRead].map(interned),
    textsRead: [...view.textsRead].map(interned),
  };
}

/** A verdict's findings, at the offsets that they have now. */
export function currentFindings(
  outline: Outline,
  key: string,
  { findings, starts }: Verdict,
): PlacedFinding[] {
  return findings.map((finding) => {
    if (finding.offset === null) return finding;
    const index = indexAt(starts, finding.offset, Number);
    const moved = (outline.definitionsOf(key)[index]?.start ?? 0) - (starts[index] ?? 0);
    return { ...finding, offset: finding.offset + moved };
  });
}

function requiredInputs(view: SchemaView, key: string): string[] {
  const type = view.kindOf(key) === 'input' && view.type(key);
  if (!type) return [];
  const unwrapped = type.inputFields.map((field) => {
    if (isOneOf(type)) return field.type;
    return field.type.kind === Kind.NON_NULL_TYPE ? field.type.type : undefined;
  });
  return unwrapped
    .flatMap((node) => (node?.kind === Kind.NAMED_TYPE ? namedTypeOf(node) : []))
    .filter((name) => view.kindOf(name) === 'input');
}
