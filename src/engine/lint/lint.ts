import { Kind } from 'graphql';
import type { Finding } from '../diagnose/diagnostic.ts';
import { isBuiltIn } from '../model/built-ins.ts';
import { type Element, findElements } from '../model/elements.ts';
import type { Outline } from '../model/outline.ts';
import type { SchemaView } from '../model/view.ts';
import { isServerName } from './conventions.ts';
import type { Field, LintContext, LintRule, SchemaLintContext } from './rule.ts';

/** `elements` are those of the type or `@directive` named by `key`. */
export function lint(
  rules: readonly LintRule[],
  schema: SchemaView,
  key: string,
  elements: Element[],
): Finding[] {
  if (isBuiltIn(key) || isServerName(key)) return [];
  const findings: Finding[] = [];
  const owner = schema.type(key);
  const fields = elements.flatMap(({ coordinate, node, parent }): Field | [] =>
    owner && node.kind === Kind.FIELD_DEFINITION && !isServerName(node.name.value)
      ? { coordinate, node, parent, name: node.name.value, owner }
      : [],
  );
  for (const rule of rules) {
    const context: LintContext = {
      schema,
      report: (node, message, fix) => void findings.push({ rule: rule.name, message, node, fix }),
    };
    if (rule.type && owner) rule.type(owner, context);
    if (rule.element) for (const element of elements) rule.element(element, context);
    if (rule.field) for (const field of fields) rule.field(field, context);
  }
  return findings;
}

/** The nodes are looked up one at a time, so that many findings do not keep many syntax trees alive. */
export function* lintSchema(
  rules: readonly LintRule[],
  schema: Outline,
  usesOf: SchemaLintContext['usesOf'],
): Generator<Finding> {
  for (const rule of rules) {
    const reports: Parameters<SchemaLintContext['report']>[] = [];
    rule.wholeSchema?.({ schema, usesOf, report: (...report) => void reports.push(report) });
    for (const [coordinate, message, fix] of reports) {
      yield { rule: rule.name, message, node: findElements(schema, coordinate)[0]?.node, fix };
    }
  }
}
