import { refuse } from '../problem.ts';
import { isSameBytes, isWithin, type TreeFile } from '../tree.ts';

export interface ProjectFile {
  bytes: Uint8Array;
  /** Undefined where the file system cannot tell. */
  isExecutable: boolean | undefined;
}

/** The user's folder. Only what an upgrade is about is ever read. */
export interface Project {
  /** Undefined unless an ordinary file is there, under exactly that name, with no link on the way. */
  read(path: string): ProjectFile | undefined;
  /** Everything but folders that is at a path or under it, or that stands where it needs a folder. */
  occupants(path: string): string[];
}

/** No `after` is a removal. */
export interface Change {
  path: string;
  before?: ProjectFile;
  after?: ProjectFile;
}

/** A project with changes that are not yet written. */
export class Workspace {
  readonly #project: Project;
  readonly #changed = new Map<string, ProjectFile | undefined>();

  constructor(project: Project) {
    this.#project = project;
  }

  read(path: string): ProjectFile | undefined {
    return this.#changed.has(path) ? this.#changed.get(path) : this.#project.read(path);
  }

  /** The file at a path, or those under it. */
  filesWithin(path: string): string[] {
    const paths = new Set([...this.#project.occupants(path), ...this.#changed.keys()]);
    return [...paths].filter((each) => isWithin(each, path) && this.read(each));
  }

  write(path: string, file: ProjectFile | TreeFile | undefined): void {
    this.#changed.set(path, file);
  }

  /** Removals first, since one may make room. @throws TemplateError if something is in the way of a new file. */
  changes(): Change[] {
    const changes = Array.from(this.#changed, ([path, after]) => ({
      path,
      before: this.#project.read(path),
      after,
    })).filter(({ before, after }) =>
      before && after
        ? !isSameBytes(before.bytes, after.bytes) || before.isExecutable !== after.isExecutable
        : before || after,
    );
    const [removals, writes] = [changes.filter(({ after }) => !after), changes.filter(({ after }) => after)];
    const removed = new Set(removals.map(({ path }) => path));
    for (const { path } of writes.filter(({ before }) => !before)) {
      const obstacle = this.#project.occupants(path).find((each) => !removed.has(each));
      if (obstacle)
        refuse(
          path,
          `The template writes this file, and ${obstacle} is in the way. Move it, and upgrade again.`,
        );
    }
    return [...removals, ...writes];
  }
}
