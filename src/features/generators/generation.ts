import { Buffer } from 'node:buffer';
import type { Generated, Target } from '../../engine/generate/index.ts';
import { TARGETS } from '../../engine/generate/targets.ts';
import type { SchemaFile } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { loadCorrections, loadHints } from '../sandbox/index.ts';
import { listClients, readClient, readVersionText, type Schema } from '../schemas/index.ts';
import { explaining, loadGenerators } from './engine.ts';
import { findGenerator, readFiles } from './generators.ts';
import type { GeneratorFile } from './tables.ts';

export interface GenerateInput {
  /** Such as `APOLLO_REACT`. */
  target: string;
  version?: number | null;
  sdl?: string | null;
  name?: string | null;
  scalars?: { scalar: string; type: string }[] | null;
  client?: string | null;
  operations?: SchemaFile[] | null;
  generator?: string | null;
  templates?: GeneratorFile[] | null;
}

/** A run costs this much of an operation's allowance beside its inputs, since a small input can ask for much work. */
const RUN_BYTES = LIMITS.analysedBytes / 8;

export async function generateCode(actor: Actor, schema: Schema, input: GenerateInput): Promise<Generated> {
  const target = input.target.toLowerCase().replace('_', '-') as Target;
  const takesOperations = TARGETS.some((each) => each.name === target && 'takesOperations' in each);
  if (!takesOperations && (input.client != null || input.operations?.length))
    throw invalidField(
      input.client == null ? 'operations' : 'client',
      `cannot be given for the ${input.target} target`,
    );
  actor.allowance.spend('analysedBytes', RUN_BYTES);
  const [{ generate }, sdl, operations, templates, hints, corrections] = await Promise.all([
    loadGenerators(),
    textFor(actor, schema, input),
    operationsFor(actor, schema, input),
    templatesFor(actor, schema, input),
    loadHints(actor, schema.id),
    loadCorrections(actor, schema.id),
  ]);
  const scalars = Object.fromEntries(input.scalars?.map(({ scalar, type }) => [scalar, type]) ?? []);
  const result = explaining(() =>
    generate(target, sdl, {
      name: input.name ?? undefined,
      scalars,
      operations,
      templates,
      hints,
      corrections,
    }),
  );
  actor.allowance.spend(
    'returnedBytes',
    result.files.reduce((sum, { text }) => sum + text.length, 0),
  );
  return result;
}

function taking(actor: Actor, text: string, limit: 'sdlBytes' | 'knownOperationBytes', what: string): void {
  const bytes = Buffer.byteLength(text);
  if (bytes > LIMITS[limit])
    throw limitExceeded(limit, `${what} ${bytes} bytes, over the limit of ${formatBytes(LIMITS[limit])}.`);
  actor.allowance.spend('analysedBytes', bytes);
}

async function textFor(actor: Actor, schema: Schema, { sdl, version }: GenerateInput): Promise<string> {
  if (sdl == null) return readVersionText(actor, schema.id, version ?? schema.latestVersion);
  if (version != null) throw invalidField('version', 'cannot be given together with sdl');
  taking(actor, sdl, 'sdlBytes', 'The schema is');
  return sdl;
}

async function operationsFor(
  actor: Actor,
  schema: Schema,
  { client, operations }: GenerateInput,
): Promise<SchemaFile[]> {
  const given = operations ?? [];
  taking(actor, given.map(({ text }) => text).join(''), 'knownOperationBytes', 'The operations are');
  if (client == null) return given;
  const known = (await listClients(actor, schema.id)).find(({ name }) => name === client);
  if (!known)
    throw new AppError('NOT_FOUND', `The schema has no client ${JSON.stringify(client.slice(0, 100))}.`);
  return [...(await readClient(actor, known, 'analysedBytes')).files, ...given];
}

async function templatesFor(
  actor: Actor,
  { projectId }: Schema,
  { target, generator, templates }: GenerateInput,
): Promise<SchemaFile[]> {
  const given = [generator != null && 'generator', templates != null && 'templates'].filter(Boolean);
  if (target !== 'CUSTOM' && given[0]) throw invalidField(given[0], 'is only for the CUSTOM target');
  if (target === 'CUSTOM' && given.length !== 1)
    throw invalidField('generator', 'or else templates must be given for the CUSTOM target');
  const files =
    generator == null
      ? (templates ?? [])
      : await readFiles(actor, await findGenerator(actor, { projectId, name: generator }));
  return files.map(({ path, text }) => ({ name: path, text }));
}
