import { isExecutableDefinitionNode } from 'graphql';
import { SchemaReadError } from '../read/error.ts';
import { type ParsedSchema, parseSchema } from '../read/parse.ts';
import { spanOf } from '../read/parser.ts';
import { positionOf } from '../read/positions.ts';
import type { SchemaSource } from '../read/source.ts';
import { checkBuiltInNames } from './built-in-names.ts';
import { completeDocument } from './complete-document.ts';
import { coordinateAt } from './coordinate.ts';
import { type Diagnostic, type Finding, MAX_FINDINGS } from './diagnostic.ts';
import { checkDocument } from './document-rules.ts';
import { checkTypeSystem } from './type-system-rules.ts';

const NOWHERE = { file: null, line: null, column: null, coordinate: null };

/** Every problem in a schema, in the order of the text. Text that does not parse gives one `syntax` error. */
export function diagnose(source: SchemaSource): Diagnostic[] {
  let schema: ParsedSchema;
  try {
    schema = parseSchema(source);
  } catch (error) {
    if (!(error instanceof SchemaReadError)) throw error;
    return [{ rule: 'syntax', severity: 'ERROR', message: error.message, ...NOWHERE, ...error.position }];
  }

  // Errors come first, so that a long list never loses the ones that decide validity.
  const findings = check(schema).sort(
    (a, b) => Number(a.severity !== 'ERROR') - Number(b.severity !== 'ERROR'),
  );
  const diagnostics = findings
    .slice(0, MAX_FINDINGS)
    .sort((a, b) => (offsetOf(a) ?? -1) - (offsetOf(b) ?? -1))
    .map((finding) => locate(schema, finding));
  if (findings.length > MAX_FINDINGS) {
    const message = `There are more problems than the ${MAX_FINDINGS} listed.`;
    diagnostics.push({ rule: 'too-many-problems', severity: 'INFO', message, ...NOWHERE });
  }
  return diagnostics;
}

export function isValid(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(({ severity }) => severity !== 'ERROR');
}

function check({ definitions }: ParsedSchema): Finding[] {
  const operations = definitions.filter(isExecutableDefinitionNode);
  const misplaced = (message: string, node: Finding['node']): Finding => {
    return { rule: 'no-operations', severity: 'ERROR', message, node };
  };
  if (operations.length === definitions.length) {
    return [misplaced('This holds only operations or fragments, not a schema.', operations[0])];
  }
  const completed = completeDocument(definitions.filter((node) => !isExecutableDefinitionNode(node)));
  return [
    ...operations.map((node) => misplaced('Operations and fragments do not belong in a schema.', node)),
    ...checkBuiltInNames(definitions),
    ...checkDocument(completed),
    ...checkTypeSystem(completed),
  ];
}

/** A definition is pointed at by its name, since it may begin with many lines of description. */
function offsetOf({ node }: Finding): number | undefined {
  if (!node) return undefined;
  const named = 'description' in node && 'name' in node && node.name ? node.name : node;
  return spanOf(named)?.start;
}

function locate({ files, definitions }: ParsedSchema, finding: Finding): Diagnostic {
  const { rule, severity, message } = finding;
  const offset = offsetOf(finding);
  const place =
    offset === undefined
      ? {}
      : { ...positionOf(files, offset), coordinate: coordinateAt(definitions, offset) };
  return { rule, severity, message, ...NOWHERE, ...place };
}
