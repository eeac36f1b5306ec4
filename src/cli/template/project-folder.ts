import { type Dirent, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { remembered } from '../../engine/model/lists.ts';
import type { Project, ProjectFile } from '../../engine/template/upgrade/workspace.ts';
import { CannotRun } from '../exit.ts';

/** A project as it is on disk, read once. It follows no link, so nothing outside the folder is ever read or written. */
export class ProjectFolder implements Project {
  readonly #root: string;
  readonly #listings = new Map<string, Dirent[]>();
  readonly #files = new Map<string, ProjectFile>();

  constructor(root: string) {
    this.#root = root;
  }

  read(path: string): ProjectFile | undefined {
    const { reached, entry } = this.#walk(path);
    if (reached !== path || !entry?.isFile()) return undefined;
    return remembered(this.#files, path, () =>
      this.#reading(path, (full) => ({
        bytes: readFileSync(full),
        isExecutable: process.platform === 'win32' ? undefined : (lstatSync(full).mode & 0o100) !== 0,
      })),
    );
  }

  occupants(path: string): string[] {
    const { reached, entry } = this.#walk(path);
    if (!entry) return this.#namesakes(reached, path);
    if (!entry.isDirectory()) return [reached];
    const inside = this.#list(path).flatMap(({ name }) => this.occupants(`${path}/${name}`));
    return inside.length > 0 ? inside : [`${path}/`];
  }

  /** Where case is ignored, a name that is not listed can still be taken. */
  #namesakes(reached: string, path: string): string[] {
    if (!lstatSync(join(this.#root, reached), { throwIfNoEntry: false })) return [];
    const folder = reached.slice(0, reached.lastIndexOf('/') + 1);
    const fold = (name: string): string => name.normalize('NFC').toLowerCase();
    const twin = this.#list(folder).find(({ name }) => fold(folder + name) === fold(reached));
    return twin
      ? this.occupants(folder + twin.name.normalize('NFC') + path.slice(reached.length))
      : [reached];
  }

  /** Goes down a path until its end, or something that is no folder, or nothing. */
  #walk(path: string): { reached: string; entry?: Dirent } {
    let [reached, entry] = ['', undefined as Dirent | undefined];
    for (const part of path.split('/')) {
      entry = this.#list(reached).find(({ name }) => name.normalize('NFC') === part.normalize('NFC'));
      reached = reached ? `${reached}/${part}` : part;
      if (!entry?.isDirectory()) break;
    }
    return { reached, entry };
  }

  #list(folder: string): Dirent[] {
    return remembered(this.#listings, folder, () =>
      this.#reading(folder, (full) => readdirSync(full, { withFileTypes: true })),
    );
  }

  #reading<Result>(path: string, read: (full: string) => Result): Result {
    const full = join(this.#root, path);
    try {
      return read(full);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new CannotRun(code === 'ENOENT' ? `There is no ${full}.` : `${full} cannot be read: ${message}`);
    }
  }
}
