export { checkTemplates } from './custom/custom.ts';
export { generate } from './generate.ts';
export type { GenerateOptions, ResolverHint } from './options.ts';
export { type FileKind, type Generated, type GeneratedFile, GenerateError } from './output.ts';
export { TARGETS, type Target, type TargetDescription } from './targets.ts';
