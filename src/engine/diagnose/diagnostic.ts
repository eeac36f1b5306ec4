import type { ASTNode } from 'graphql';

export type Severity = 'ERROR' | 'WARNING' | 'INFO';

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
}

/** What a check reports, before its node is turned into a position and a coordinate. */
export interface Finding {
  rule: string;
  severity: Severity;
  message: string;
  node: ASTNode | undefined;
}

/** A report stops here. Nobody reads further, and every version stores its own. */
export const MAX_FINDINGS = 500;
