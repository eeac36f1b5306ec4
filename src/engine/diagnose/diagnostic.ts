import type { ASTNode } from 'graphql';
import type { Edit } from '../edit/edit.ts';
import { ONLY_OPERATIONS } from '../read/read.ts';

export type Severity = 'ERROR' | 'WARNING' | 'INFO';

export interface Fix {
  title: string;
  /** For `applyEdits`. */
  edits: Edit[];
}

export interface Diagnostic {
  /** A stable name for the kind of problem, such as `known-type-names`. */
  rule: string;
  /** A schema with an ERROR is invalid. */
  severity: Severity;
  message: string;
  /** Null when the schema was given as one text. */
  file: string | null;
  line: number | null;
  column: number | null;
  /** The schema coordinate of the element at fault, such as `Query.user(id:)`. */
  coordinate: string | null;
  fix: Fix | null;
}

/** What a check reports, before its node is turned into a position and a coordinate. */
export interface Finding {
  rule: string;
  message: string;
  node: ASTNode | undefined;
  fix?: Fix | undefined;
}

/** A finding that no longer holds on to its syntax tree. */
export interface PlacedFinding extends Omit<Finding, 'node'> {
  offset: number | null;
  coordinate: string | null;
}

export function fix(title: string, ...edits: Edit[]): Fix {
  return { title, edits };
}

export function isValid(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(({ severity }) => severity !== 'ERROR');
}

/** Whether a diagnostic says that the text is no schema at all, so that nothing else can be done with it. */
export function isUnreadable({ rule, message }: Diagnostic): boolean {
  return rule === 'syntax' || message === ONLY_OPERATIONS;
}
