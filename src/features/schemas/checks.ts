import {
  type Compatibility,
  checkCompatibility,
  type Diagnostic,
  diagnose,
  isUnreadable,
  isValid,
  type Settings,
} from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { invalidField } from '../../platform/errors.ts';
import { authorizeSchema } from './access.ts';
import { diagnoseText } from './analysis.ts';
import { listClients, readClient } from './clients.ts';
import { textOf } from './history.ts';
import type { Schema } from './tables.ts';

export interface CheckArguments {
  sdl?: string | null;
  version?: number | null;
  against?: number | null;
}

interface SchemaCheck extends Compatibility {
  passed: boolean;
  valid: boolean;
  diagnostics: Diagnostic[];
  against: number | null;
}

const NOT_COMPARED: Compatibility = {
  compatible: false,
  changes: [],
  suggestedBump: 'NONE',
  operationCount: 0,
  invalidOperations: [],
};

export async function checkSchema(
  actor: Actor,
  schemaId: string,
  args: CheckArguments,
): Promise<SchemaCheck> {
  const access = await authorizeSchema(actor, schemaId, 'read');
  const { schema, settings } = access;
  if (args.sdl != null && args.version != null)
    throw invalidField('version', 'cannot be given together with sdl');

  const sdl = args.sdl ?? (await textOf(actor, schema, args.version ?? schema.latestVersion));
  const against = args.against ?? schema.publishedVersion ?? (args.sdl == null ? null : schema.latestVersion);
  const diagnostics = args.sdl == null ? diagnose(sdl, settings) : diagnoseText(actor, sdl, settings);
  const compatibility = diagnostics.some(isUnreadable)
    ? NOT_COMPARED
    : await checkAgainst(actor, access, sdl, against);
  const valid = isValid(diagnostics);
  return { ...compatibility, passed: valid && compatibility.compatible, valid, diagnostics, against };
}

/** What a text would do to the schema's known clients, in the place of the version numbered `against`. */
export async function checkAgainst(
  actor: Actor,
  { schema, settings }: { schema: Schema; settings: Settings },
  sdl: string,
  against: number | null,
): Promise<Compatibility> {
  const known = await listClients(actor, schema.id);
  const [earlier, clients] = await Promise.all([
    against === null ? undefined : textOf(actor, schema, against),
    Promise.all(known.map((client) => readClient(actor, client, 'analysedBytes'))),
  ]);
  return checkCompatibility(sdl, { against: earlier, clients, settings });
}
