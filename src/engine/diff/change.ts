/**
 * BREAKING: a working client can stop working.
 * DANGEROUS: a working client can meet values or behaviour that it has not seen.
 * SAFE: no client is affected.
 */
export type ChangeLevel = 'BREAKING' | 'DANGEROUS' | 'SAFE';

export type ChangeKind =
  | `${'TYPE' | 'FIELD' | 'ENUM_VALUE' | 'UNION_MEMBER' | 'INTERFACE' | 'ONE_OF'}_${'ADDED' | 'REMOVED'}`
  | `${'ARGUMENT' | 'INPUT_FIELD'}_${'ADDED' | 'REMOVED' | 'TYPE_CHANGED'}`
  | `${'DIRECTIVE' | 'DIRECTIVE_LOCATION' | 'DIRECTIVE_REPEATABLE'}_${'ADDED' | 'REMOVED'}`
  | `${'ROOT_TYPE' | 'DEFAULT_VALUE' | 'DESCRIPTION' | 'DEPRECATION' | 'APPLIED_DIRECTIVE'}_${Edit}`
  | 'TYPE_KIND_CHANGED'
  | 'FIELD_TYPE_CHANGED';

type Edit = 'ADDED' | 'REMOVED' | 'CHANGED';

export interface Change {
  kind: ChangeKind;
  level: ChangeLevel;
  /** A schema coordinate such as `User.email`, or `schema` for the schema definition itself. */
  coordinate: string;
  message: string;
  /** What the coordinate leaves unsaid: which union member, interface, directive, location or kind of root. */
  detail: string | null;
  /** For a removal that looks like half of a rename, the coordinate of the other half. */
  renamedTo: string | null;
  /** An operation that is valid before the change and invalid after it. */
  witness: string | null;
}

export function change(
  kind: ChangeKind,
  level: ChangeLevel,
  coordinate: string,
  message: string,
  detail: string | null = null,
): Change {
  return { kind, level, coordinate, message, detail, renamedTo: null, witness: null };
}
