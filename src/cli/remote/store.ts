import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { CannotRun } from '../exit.ts';
import { saveFile } from '../save-file.ts';

/** A small JSON file in the user's configuration folder, which only they can read. */
export class Store<Content extends object> {
  readonly #path: string;

  constructor(name: string) {
    this.#path = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'schemaloom', name);
  }

  async read(): Promise<Partial<Content>> {
    try {
      return { ...JSON.parse(await readFile(this.#path, 'utf8')) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return {};
      throw new CannotRun(
        `${this.#path} cannot be read: ${(error as Error).message}. Delete it to start afresh.`,
      );
    }
  }

  async update(change: (content: Partial<Content>) => Partial<Content>): Promise<void> {
    await saveFile(this.#path, `${JSON.stringify(change(await this.read()), null, 2)}\n`, 0o600);
  }
}
