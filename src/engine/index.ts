export { type CheckedChange, type CheckOptions, type Compatibility, checkCompatibility } from './check.ts';
export { joinFiles, toIntrospection } from './convert.ts';
export { createDiagnoser, diagnose } from './diagnose/diagnose.ts';
export { type Diagnostic, type Fix, isUnreadable, isValid, type Severity } from './diagnose/diagnostic.ts';
export { type Bump, suggestBump } from './diff/bump.ts';
export type { Change, ChangeKind, ChangeLevel } from './diff/change.ts';
export { type DiffOptions, diff } from './diff.ts';
export { applyEdits, type Edited } from './edit/apply-edits.ts';
export { type Edit, EditError, type EditOperations } from './edit/edit.ts';
export type { TextPatch } from './edit/patches.ts';
export { format } from './format/format.ts';
export { graphqlIn } from './operations/extract.ts';
export type { InvalidOperation, OperationProblem } from './operations/impact.ts';
export { type Client, countOperations } from './operations/known-operations.ts';
export { decodeText } from './read/decode.ts';
export { SchemaReadError } from './read/error.ts';
export { looksLikeJson, toSdl } from './read/introspection.ts';
export type { Position, SchemaFile, SchemaSource } from './read/source.ts';
export { RULES, type RuleDescription, type RuleLevel, type Settings, settingsProblems } from './settings.ts';
export {
  type DirectiveInfo,
  type ElementInfo,
  type FieldInfo,
  type InputValueInfo,
  SchemaStructure,
  type TypeInfo,
} from './structure.ts';
