export { diagnose, isValid } from './diagnose/diagnose.ts';
export type { Diagnostic, Severity } from './diagnose/diagnostic.ts';
export type { Change, ChangeKind, ChangeLevel } from './diff/change.ts';
export { diff } from './diff/diff.ts';
export { decodeText } from './read/decode.ts';
export { SchemaReadError } from './read/error.ts';
export { toSdl } from './read/introspection.ts';
export type { SchemaFile, SchemaSource } from './read/source.ts';
