import type { Position } from '../read/source.ts';

/**
 * Whose a file is once it has been written. A `generated` one follows the schema. A `starter` is there to be edited.
 * A `migration` may have been applied, so it must never change.
 */
export type FileKind = 'generated' | 'starter' | 'migration';

export interface GeneratedFile {
  /** Relative, with `/` between folders. */
  path: string;
  text: string;
  kind: FileKind;
}

export interface Generated {
  files: GeneratedFile[];
  /** What the user should know before relying on the code. */
  warnings: string[];
}

/** The schema, an operation, an option or a template is at fault. */
export class GenerateError extends Error {
  override readonly name = 'GenerateError';
  readonly position: Position | null;

  constructor(message: string, position: Position | null = null) {
    super(message);
    this.position = position;
  }
}

export const generated = (path: string, text: string): GeneratedFile => ({ path, text, kind: 'generated' });
export const starter = (path: string, text: string): GeneratedFile => ({ path, text, kind: 'starter' });

const RESERVED_BY_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/** Why a path could leave its folder, or fail on some system. */
export function pathProblem(path: string): string | undefined {
  const parts = path.split('/');
  if (parts.some((part) => /^\.{0,2}$/.test(part))) return 'must be relative, with no "." or ".." in it';
  if (/[\p{Cc}\\:*?"<>|]/u.test(path)) return 'must have none of \\ : * ? " < > | and no control character';
  if (path.length > 200) return 'must have at most 200 characters';
  if (parts.some((part) => /^\.git$/i.test(part))) return 'must not lead into .git';
  if (parts.some((part) => RESERVED_BY_WINDOWS.test(part) || /[ .]$/.test(part)))
    return 'must be one that Windows allows';
  return undefined;
}

export const isReservedFileName = (name: string): boolean => RESERVED_BY_WINDOWS.test(name);
