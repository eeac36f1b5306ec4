import { pathProblem } from '../generate/output.ts';

export interface TreeFile {
  bytes: Uint8Array;
  isExecutable: boolean;
}

/** Files by their relative paths, with `/` between folders. */
export type Tree = Map<string, TreeFile>;

export const textFile = (text: string): TreeFile => ({
  bytes: new TextEncoder().encode(text),
  isExecutable: false,
});

export const isSameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index]);

export const inPathOrder = (tree: Tree): [string, TreeFile][] =>
  [...tree].sort(([a], [b]) => (a < b ? -1 : 1));

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(`${folder}/`);

/** What a checkout, an install or a file manager leaves in a folder, and the shadows that macOS adds to an archive. */
export const isClutter = (path: string): boolean =>
  /(?:^|\/)(?:(?:\.git|node_modules|__MACOSX|\.DS_Store)(?:\/|$)|\._[^/]*$)/.test(path);

/** Where a project keeps its record. */
export const RECORD_FOLDER = '.schemaloom';

/** Why a template may not write at a path. */
export function projectPathProblem(path: string): string | undefined {
  return isWithin(path.toLowerCase(), RECORD_FOLDER)
    ? `must not lead into ${RECORD_FOLDER}`
    : pathProblem(path);
}
