import { isReservedFileName } from '../../engine/generate/output.ts';

/** In characters of up to four bytes, which leaves room for a count in a file system's 255. */
const MAX_LENGTH = 60;

/** Turns users' names into ones that every file system takes, and that differ also where case is ignored. */
export class FileNames {
  readonly #taken = new Set<string>();

  /** Gives the path. */
  take(folder: string, wanted: string): string {
    const safe = wanted.normalize('NFC').replace(/[\p{Cc}\\/:*?"<>|]|^\.|[ .]$/gu, '_');
    const [, stem = '', extension = ''] = /^(.*?)((?:\.tar)?\.\w{1,10})?$/su.exec(safe) ?? [];
    const start = `${folder}/${isReservedFileName(safe) ? '_' : ''}${[...stem].slice(0, MAX_LENGTH).join('')}`;
    for (let count = 1; ; count++) {
      const path = `${start}${count > 1 ? ` (${count})` : ''}${extension}`;
      if (this.#taken.has(path.toLowerCase())) continue;
      this.#taken.add(path.toLowerCase());
      return path;
    }
  }
}
