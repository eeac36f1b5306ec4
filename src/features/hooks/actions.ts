import * as z from 'zod';
import { toSdl } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { oneOf, optionalProse, requiredText } from '../../platform/validation.ts';
import {
  checkSchema,
  loadVersion,
  publishSchema,
  readChanges,
  readDiagnostics,
  reading,
  readVersionText,
  type Schema,
  saveSchema,
  type Version,
} from '../schemas/index.ts';
import type { HookAction } from './tables.ts';

const versionNumber = z
  .int('must be the number of a version')
  .positive('must be the number of a version')
  .nullish();

/** Strict, so that a misspelt `baseVersion` is refused and not dropped. */
export const call = z.strictObject({
  action: oneOf(['check', 'save', 'publish']),
  sdl: requiredText().nullish(),
  version: versionNumber,
  baseVersion: versionNumber,
  message: optionalProse(2000),
  approveBreaking: z.boolean('must be true or false').nullish(),
});

type Call = z.output<typeof call>;

export async function perform(
  actor: Actor,
  schema: Schema,
  allowed: HookAction[],
  given: Call,
): Promise<object> {
  const { action, sdl, version } = given;
  const needed = [action, ...(action === 'publish' && sdl != null ? ['save'] : [])];
  const refused = needed.find((each) => !allowed.some((one) => one.toLowerCase() === each));
  if (refused)
    throw new AppError(
      'FORBIDDEN',
      `This hook cannot ${refused}. It can: ${allowed.join(', ').toLowerCase()}.`,
    );
  if (sdl != null && version != null) throw invalidField('version', 'cannot be given together with sdl');
  if (action === 'check') return checkSchema(actor, schema.id, { sdl, version });
  if (action === 'save' && sdl == null) throw invalidField('sdl', 'is required');

  const saved = sdl == null ? undefined : await saveIfNew(actor, schema, sdl, given);
  const number = saved?.number ?? version ?? schema.latestVersion;
  const publish = (): Promise<Version> =>
    publishSchema(actor, {
      schemaId: schema.id,
      version: number,
      approveBreaking: given.approveBreaking,
    }).catch((error) => {
      // The save stands, so the caller must hear of it.
      throw error instanceof AppError
        ? new AppError(error.code, error.message, { ...error.facts, version: number })
        : error;
    });
  const result = action === 'publish' ? await publish() : (saved as Version);
  const [diagnostics, changes] = await Promise.all([
    readDiagnostics(actor, result),
    readChanges(actor, result),
  ]);
  const isNew = number > schema.latestVersion;
  return {
    version: number,
    saved: isNew,
    published: action === 'publish',
    valid: result.valid,
    diagnostics,
    changes,
  };
}

/** A pipeline sends its schema at every run, and the history should not fill with copies. */
async function saveIfNew(
  actor: Actor,
  { id, latestVersion }: Schema,
  text: string,
  { baseVersion, message }: Call,
): Promise<Version> {
  const sdl = reading('sdl', () => toSdl(text));
  if (sdl === (await readVersionText(actor, id, latestVersion)))
    return (await loadVersion(actor, [id, latestVersion])) as Version;
  return saveSchema(actor, { schemaId: id, sdl, message, baseVersion: baseVersion ?? latestVersion });
}
