import { listSome } from '../../engine/model/words.ts';
import { generateCode } from '../generators/index.ts';
import { loadLastPublication, loadVersion, readVersionText } from '../schemas/index.ts';
import { blobIdOf } from './github.ts';
import { normalised } from './pull.ts';
import { GitConflict, type Run } from './run.ts';
import type { GitOutput } from './tables.ts';

interface Plan {
  /** Null deletes. */
  changes: Map<string, string | null>;
  written: Record<string, string>;
  /** Files that are due to be rewritten, and have text that was not generated here. */
  edited: string[];
}

/** Commits the published version with its generated code, unless the branch has all that already. */
export async function push(run: Run): Promise<void> {
  const { link, schema, file } = run;
  const { id, publishedVersion: version, publicationCount } = schema;
  if (version === null || link.pushedPublications >= publicationCount) return;
  if (await isFileAhead(run, version)) return run.record({ pushedPublications: publicationCount });

  const plan: Plan = { changes: new Map(), written: {}, edited: [] };
  for (const output of link.outputs) await planOutput(run, output, version, plan);
  if (plan.edited.length > 0)
    throw new GitConflict(
      `Generated code would overwrite what others have written: ${listSome(plan.edited)}.`,
    );

  const sdl = await readVersionText(run.actor(), id, version);
  const writesSdl = file?.text !== normalised(sdl);
  plan.changes.delete(link.path);
  if (writesSdl) plan.changes.set(link.path, sdl);

  const note = (await loadVersion(run.actor(), [id, version]))?.message;
  const message = [`Publish version ${version} of ${schema.name}`, note].filter(Boolean).join('\n\n');
  const lastCommit =
    plan.changes.size > 0 ? await run.github.commit(run.head, message, plan.changes) : link.lastCommit;
  await run.record({
    ...(writesSdl && { baseBlob: blobIdOf(sdl) }),
    baseVersion: version,
    written: plan.written,
    pushedPublications: publicationCount,
    lastCommit,
  });
}

/** A file with later work than the published version stays. Only a rollback, from a version that was published itself, takes it back. */
async function isFileAhead({ link, schema, file, keep, actor }: Run, version: number): Promise<boolean> {
  const inFile = link.baseVersion ?? 0;
  if (!file || keep === 'SCHEMALOOM' || inFile <= version) return false;
  return link.pushedPublications === 0 || !(await loadLastPublication(actor(), [schema.id, inFile]));
}

/** By the command's rules: a starter that was edited is the user's, and a migration never changes. */
async function planOutput(run: Run, output: GitOutput, version: number, plan: Plan): Promise<void> {
  const { folder } = output;
  const { written } = run.link;
  const [{ files }, present] = await Promise.all([
    generateCode(run.actor(), run.schema, { ...output, version }),
    run.github.list(run.head, folder),
  ]);
  for (const { path: inFolder, text, kind } of files) {
    const path = `${folder}/${inFolder}`;
    const [wanted, there] = [blobIdOf(text), present.get(path)];
    present.delete(path);
    const isOurs = there === undefined || (there === written[path] && kind !== 'migration');
    if (there === wanted || isOurs || (kind === 'generated' && run.keep === 'SCHEMALOOM')) {
      if (there !== wanted) plan.changes.set(path, text);
      plan.written[path] = wanted;
    } else if (kind === 'generated' && run.keep !== 'REPOSITORY') plan.edited.push(path);
  }
  for (const [path, there] of present) if (there === written[path]) plan.changes.set(path, null);
}
