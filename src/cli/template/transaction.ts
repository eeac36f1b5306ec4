import {
  chmodSync,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { pathProblem } from '../../engine/generate/output.ts';
import { RECORD_FOLDER } from '../../engine/template/tree.ts';
import type { Change, ProjectFile } from '../../engine/template/upgrade/workspace.ts';
import { CannotRun } from '../exit.ts';
import { ProjectFolder } from './project-folder.ts';

const BACKUPS = `${RECORD_FOLDER}/backups`;
/** There only while files are being changed. So it is also the lock, and the sign of an upgrade that was killed. */
const JOURNAL = `${BACKUPS}/unfinished.json`;

const inProject = z.string().refine((path) => !pathProblem(path));

const journalShape = z.object({
  pid: z.int().positive(),
  backup: inProject,
  created: z.array(inProject),
  saved: z.array(inProject),
});

type Journal = z.output<typeof journalShape>;

/** Makes all of the changes or none. It gives the folder that has the touched files as they were. */
export function applyChanges(root: string, changes: readonly Change[], label: string): string {
  const backup = `${BACKUPS}/${new Date().toISOString().replaceAll(':', '-')}-${label}`;
  const pathsOf = (existed: boolean): string[] =>
    changes.filter(({ before }) => Boolean(before) === existed).map(({ path }) => path);
  const journal = { pid: process.pid, backup, created: pathsOf(false), saved: pathsOf(true) };
  const hadBackups = existsSync(join(root, BACKUPS));
  const dropBackup = (): void =>
    rmSync(join(root, hadBackups ? backup : BACKUPS), { recursive: true, force: true });
  let isBegun = false;
  try {
    if (hadBackups && !lstatSync(join(root, BACKUPS)).isDirectory())
      throw new Error(`${BACKUPS} is not a folder`);
    mkdirSync(join(root, backup), { recursive: true });
    if (!hadBackups) writeFileSync(join(root, BACKUPS, '.gitignore'), '*\n');
    for (const path of journal.saved) copy(join(root, path), join(root, backup, path));
    writeFileSync(join(root, JOURNAL), JSON.stringify(journal), { flag: 'wx' });
    isBegun = true;
    for (const { path, after } of changes) after ? writeFile(join(root, path), after) : remove(root, path);
  } catch (error) {
    if (isBegun) restore(root, journal);
    if (isBegun || !existsSync(join(root, JOURNAL))) dropBackup();
    throw new CannotRun(`The upgrade failed, and nothing was changed: ${(error as Error).message}`);
  }
  rmSync(join(root, JOURNAL));
  return backup;
}

/** Undoes an upgrade that was killed half way. It gives what to tell the user, if there was one. */
export function recover(root: string, isDryRun: boolean): string | undefined {
  const file = new ProjectFolder(root).read(JOURNAL);
  if (!file) return undefined;
  const journal = readJournal(root);
  if (journal && isRunning(journal.pid))
    throw new CannotRun(
      `Another upgrade is running here, as process ${journal.pid}. If it is not, delete ${join(root, JOURNAL)}.`,
    );
  if (isDryRun)
    throw new CannotRun(
      'An earlier upgrade was cut short. Run "schemaloom upgrade" to undo it and start again.',
    );
  // A journal that is not whole was being written, and nothing had been changed yet.
  if (!journal) return void rmSync(join(root, JOURNAL));

  // The user may have gone on working since.
  const since = `${journal.backup}-cut-short`;
  const project = new ProjectFolder(root);
  for (const path of [...journal.created, ...journal.saved])
    if (project.read(path)) copy(join(root, path), join(root, since, path));
  restore(root, journal);
  return `An earlier upgrade was cut short, and has been undone. The files as they were just now are in ${since}.`;
}

function readJournal(root: string): Journal | undefined {
  try {
    return journalShape.parse(JSON.parse(readFileSync(join(root, JOURNAL), 'utf8')));
  } catch {
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function restore(root: string, { backup, created, saved }: Journal): void {
  try {
    const now = new ProjectFolder(root);
    for (const path of created.filter((each) => now.read(each))) remove(root, path);
    const cleared = new ProjectFolder(root);
    for (const path of saved) {
      const [original, present] = [cleared.read(`${backup}/${path}`), cleared.read(path)];
      if (!original || (!present && cleared.occupants(path).length > 0))
        throw new Error(`${path} cannot be put back`);
      const isIntact =
        present &&
        present.isExecutable === original.isExecutable &&
        Buffer.compare(present.bytes, original.bytes) === 0;
      if (!isIntact)
        replace(join(root, path), (temporary) => copyFileSync(join(root, backup, path), temporary));
    }
    rmSync(join(root, JOURNAL));
  } catch (error) {
    throw new CannotRun(
      `An upgrade failed and could not be undone: ${(error as Error).message}. The files as they were are in ${join(root, backup)}.`,
    );
  }
}

/** A file that is there keeps its permissions, but for being executable. */
export function writeFile(path: string, { bytes, isExecutable }: ProjectFile): void {
  const old = lstatSync(path, { throwIfNoEntry: false });
  replace(path, (temporary) => {
    writeFileSync(temporary, bytes, { mode: isExecutable ? 0o777 : 0o666 });
    if (!old || isExecutable === undefined) return;
    const isAsItWas = isExecutable === ((old.mode & 0o100) !== 0);
    chmodSync(
      temporary,
      isAsItWas ? old.mode : isExecutable ? old.mode | ((old.mode & 0o444) >> 2) : old.mode & ~0o111,
    );
  });
}

function replace(path: string, make: (temporary: string) => void): void {
  const temporary = join(dirname(path), `.schemaloom-${process.pid}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    make(temporary);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function copy(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, to);
}

/** With the folders that this leaves empty. */
function remove(root: string, path: string): void {
  rmSync(join(root, path));
  try {
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) rmdirSync(join(root, folder));
  } catch {
    // It has other files.
  }
}
