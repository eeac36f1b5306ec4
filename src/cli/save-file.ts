import { createWriteStream, statSync, type WriteStream } from 'node:fs';
import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { CannotRun } from './exit.ts';

/** Writes beside the file and renames, so a failure leaves the old text whole. A link and a mode are kept. */
export async function saveFile(path: string, text: string | Uint8Array, mode?: number): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    const old = await stat(target).catch(() => null);
    // Such as /dev/stdout, which renaming would replace.
    if (old && !old.isFile()) return await writeFile(target, text);
    await mkdir(dirname(target), { recursive: true });
    await writeFile(temporary, text, { mode });
    if (old && mode === undefined) await chmod(temporary, old.mode);
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw new CannotRun(`${path} cannot be written: ${(error as Error).message}`);
  }
}

export function refuseToOverwrite(path: string, isForced = false): void {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) throw new CannotRun(`${path} is a folder. Give the name of a file.`);
  if (found && !isForced) throw new CannotRun(`${path} exists. Give another name, or add --force.`);
}

/** As `saveFile`, for what is too large to hold. It is only for its owner to read. `fill` writes all of it, or throws. */
export async function saveStream(path: string, fill: (file: WriteStream) => Promise<void>): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await fill(createWriteStream(temporary, { mode: 0o600, flush: true }));
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error instanceof CannotRun
      ? error
      : new CannotRun(`${path} was not written: ${(error as Error).message}`);
  }
}
