import { Buffer } from 'node:buffer';
import { and, eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong, pairIsAmong } from '../../platform/database/conditions.ts';
import { assertThat, optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { parseInput, singleLine } from '../../platform/validation.ts';
import { authorize, type Project } from '../projects/index.ts';
import { explaining, loadGenerators } from './engine.ts';
import { type Generator, type GeneratorFile, generators } from './tables.ts';

export interface GeneratorKey {
  projectId: string;
  name: string;
}

export interface SaveGeneratorInput extends GeneratorKey {
  files: GeneratorFile[];
  baseRevision?: number | null;
}

const named = z.object({ name: singleLine(100) });

const { files: _, ...summary } = getTableColumns(generators);

const loadGeneratorsOf = batched(async (db, projectIds: string[]) => {
  const rows = await db
    .select(summary)
    .from(generators)
    .where(isAmong(generators.projectId, projectIds))
    .orderBy(generators.name);
  return indexBy([...Map.groupBy(rows, ({ projectId }) => projectId)], ([projectId]) => projectId);
});

const loadFiles = batched(async (db, keys: (readonly [projectId: string, name: string])[]) => {
  const rows = await db
    .select()
    .from(generators)
    .where(pairIsAmong([generators.projectId, generators.name], keys));
  return indexBy(rows, ({ projectId, name }) => [projectId, name] as const);
});

export async function listGenerators(actor: Actor, projectId: string): Promise<Generator[]> {
  return (await loadGeneratorsOf(actor, projectId))?.[1] ?? [];
}

export async function findGenerator(actor: Actor, { projectId, name }: GeneratorKey): Promise<Generator> {
  const found = (await listGenerators(actor, projectId)).find((each) => each.name === name.trim());
  if (found) return found;
  throw new AppError('NOT_FOUND', `The project has no generator ${JSON.stringify(name.slice(0, 100))}.`);
}

export async function readFiles(
  actor: Actor,
  { projectId, name, bytes }: Generator,
): Promise<GeneratorFile[]> {
  actor.allowance.spend('returnedBytes', bytes);
  return (await loadFiles(actor, [projectId, name]))?.files ?? [];
}

export function saveGenerator(actor: Actor, input: SaveGeneratorInput): Promise<Generator> {
  const { db } = actor;
  const { projectId, files, baseRevision } = input;
  return optimistically(actor, async () => {
    const { stillAllowed } = await authorize(actor, projectId, 'change generators');
    const { name } = parseInput(named, input);
    const bytes = Buffer.byteLength(JSON.stringify(files));
    if (bytes > LIMITS.generatorBytes)
      throw limitExceeded(
        'generatorBytes',
        `The templates are ${bytes} bytes, over the limit of ${formatBytes(LIMITS.generatorBytes)}.`,
      );
    const { checkTemplates } = await loadGenerators();
    explaining(() => checkTemplates(files.map(({ path, text }) => ({ name: path, text }))));

    const all = await listGenerators(actor, projectId);
    const revision = all.find((each) => each.name === name)?.revision ?? 0;
    if (baseRevision != null && baseRevision !== revision) {
      const cause =
        baseRevision === 0
          ? 'The project has a generator of that name already.'
          : 'The generator has been changed or deleted since you read it.';
      throw new AppError('CONFLICT', cause, { currentRevision: revision });
    }
    if (revision === 0 && all.length >= LIMITS.generatorsPerProject)
      throw limitExceeded(
        'generatorsPerProject',
        `A project can have at most ${LIMITS.generatorsPerProject} generators.`,
      );
    const saved: Generator = { projectId, name, bytes, revision: revision + 1, updatedAt: new Date() };
    await transact(db, [
      stillAllowed(),
      assertUnchanged(actor, projectId, all),
      db.delete(generators).where(isAt(saved)),
      db.insert(generators).values({ ...saved, files }),
    ]);
    return saved;
  });
}

export function deleteGenerator(actor: Actor, key: GeneratorKey): Promise<Project> {
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, key.projectId, 'change generators');
    const generator = await findGenerator(actor, key);
    await transact(actor.db, [stillAllowed(), actor.db.delete(generators).where(isAt(generator))]);
    return project;
  });
}

const isAt = ({ projectId, name }: GeneratorKey): SQL | undefined =>
  and(eq(generators.projectId, projectId), eq(generators.name, name));

function assertUnchanged({ db }: Actor, projectId: string, all: Generator[]): Statement {
  const revisions = sql`(select coalesce(sum(revision), 0) from ${generators} where project_id = ${projectId})`;
  return assertThat(db, sql`${revisions} = ${all.reduce((sum, { revision }) => sum + revision, 0)}`);
}
