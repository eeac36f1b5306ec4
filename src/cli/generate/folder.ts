import { createHash } from 'node:crypto';
import { readFile, rm, rmdir } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import type { GeneratedFile } from '../../engine/generate/index.ts';
import { pathProblem } from '../../engine/generate/output.ts';
import { CannotRun } from '../exit.ts';
import { saveFile } from '../save-file.ts';

const RECORD_FILE = '.schemaloom-generated.json';

/**
 * `kept` is the user's own edit of a starter, or a migration, and `behind` is such a file that would now be generated differently.
 * `edited` is an edit to a file that must follow the schema, or a file that something else put there.
 */
export type Status = 'unchanged' | 'created' | 'updated' | 'removed' | 'kept' | 'behind' | 'edited';

export interface Step {
  path: string;
  status: Status;
  /** What to write. */
  text?: string;
  dropsEdits?: boolean;
  /** What to record. */
  hash?: string;
}

/** By target, the hash of each file as it was written. */
type Hashes = Record<string, Record<string, string>>;

/** Git can change line endings, and an editor add a byte order mark, without anyone having edited the file. */
const hashOf = (text: string): string =>
  createHash('sha256')
    .update(text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n'))
    .digest('hex')
    .slice(0, 32);

/** The folder that a target writes to, with its record of what was written, by which an edit is told from an old file. */
export class OutputFolder {
  readonly #path: string;
  readonly #target: string;
  readonly #hashes: Hashes;

  private constructor(path: string, target: string, hashes: Hashes) {
    [this.#path, this.#target, this.#hashes] = [path, target, hashes];
  }

  static async open(path: string, target: string): Promise<OutputFolder> {
    const record = join(path, RECORD_FILE);
    const text = await readIfThere(record);
    try {
      const { targets = {} } = JSON.parse(text?.replace(/^\uFEFF/, '') ?? '{}');
      const paths = Object.values<object>(targets).flatMap(Object.keys);
      if (paths.some(pathProblem)) throw new Error('It names a file outside the folder.');
      return new OutputFolder(path, target, targets);
    } catch (error) {
      throw new CannotRun(
        `${record} cannot be used: ${(error as Error).message} Delete it, and generate again.`,
      );
    }
  }

  /** Whether any target wrote the file at a path from the working folder. */
  holds(path: string): boolean {
    const inside = relative(this.#path, path).replaceAll(sep, '/');
    return Object.values(this.#hashes).some((files) => Object.hasOwn(files, inside));
  }

  async compare(files: readonly GeneratedFile[], isForced: boolean): Promise<Step[]> {
    const recorded = new Map(Object.entries(this.#hashes[this.#target] ?? {}));
    const steps: Step[] = [];
    for (const { path, text, kind } of files) {
      const problem =
        path === RECORD_FILE ? 'is kept for the record of what was generated' : pathProblem(path);
      if (problem) throw new CannotRun(`The path ${JSON.stringify(path)} ${problem}.`);
      const [hash, written, present] = [hashOf(text), recorded.get(path), await this.#hashAt(path)];
      recorded.delete(path);
      const isUsers = kind === 'migration' || (kind === 'starter' && !isForced && written !== undefined);
      if (present === undefined) steps.push({ path, status: 'created', text, hash });
      else if (present === hash) steps.push({ path, status: 'unchanged', hash });
      else if (kind !== 'migration' && (present === written || isForced))
        steps.push({ path, status: 'updated', text, hash, dropsEdits: present !== written });
      else
        steps.push({
          path,
          status: !isUsers ? 'edited' : written === hash ? 'kept' : 'behind',
          hash: written,
        });
    }
    // A file that is no longer generated is the user's own once they have edited it.
    for (const [path, written] of recorded)
      if ((await this.#hashAt(path)) === written) steps.push({ path, status: 'removed' });
    return steps;
  }

  async apply(steps: readonly Step[]): Promise<void> {
    for (const { path, status, text } of steps) {
      if (text !== undefined) await saveFile(join(this.#path, path), text);
      if (status === 'removed') await this.#remove(path);
    }
    const own = Object.fromEntries(steps.flatMap(({ path, hash }) => (hash ? [[path, hash]] : [])));
    const record = `${JSON.stringify({ targets: { ...this.#hashes, [this.#target]: own } }, null, 2)}\n`;
    if ((await this.#hashAt(RECORD_FILE)) !== hashOf(record))
      await saveFile(join(this.#path, RECORD_FILE), record);
  }

  async #remove(path: string): Promise<void> {
    await rm(join(this.#path, path));
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder))
      await rmdir(join(this.#path, folder)).catch(() => undefined);
  }

  async #hashAt(path: string): Promise<string | undefined> {
    const text = await readIfThere(join(this.#path, path));
    return text === undefined ? undefined : hashOf(text);
  }
}

function readIfThere(path: string): Promise<string | undefined> {
  return readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw new CannotRun(
      error.code === 'ENOTDIR'
        ? `${dirname(path)} is not a folder.`
        : `${path} cannot be read: ${error.message}`,
    );
  });
}
