import { and, eq, ne, sql } from 'drizzle-orm';
import * as z from 'zod';
import {
  ACTIONS,
  type Action,
  coordinateProblem,
  correctionProblem,
  describeEntities,
  describeRootFields,
  type Intent,
  Plan,
} from '../../engine/sandbox/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { childPages } from '../../platform/database/child-pages.ts';
import { optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { invalidField } from '../../platform/errors.ts';
import { LIMITS, limitExceeded } from '../../platform/limits.ts';
import { optionalProse, parseInput } from '../../platform/validation.ts';
import { authorizeEdit, readVersionText, type Schema } from '../schemas/index.ts';
import { setupOf } from './sandboxes.ts';
import { loadCorrections, requireVersion, type Setup } from './setup.ts';
import { corrections, type Hint, hints, sandboxes } from './tables.ts';

// What users keep beside a schema's text, field by field: corrections to its plan, and hints for its resolvers.

export interface FieldKey {
  schemaId: string;
  coordinate: string;
}

export type HintInput = FieldKey & Partial<Pick<Hint, 'source' | 'table' | 'endpoint' | 'notes'>>;
export type CorrectionInput = FieldKey & { action: string } & {
  [Name in Exclude<keyof Intent, 'action'>]?: unknown;
};

export const MAX_CORRECTION_LENGTH = 4000;

const hintText = z.object({
  table: optionalProse(200),
  endpoint: optionalProse(2000),
  notes: optionalProse(2000),
});
const NAMES = 'must be an object of names, such as { "who": "authorId" }';
const details = z.object({
  entity: z.string().optional(),
  field: z.string().optional(),
  values: z.record(z.string(), z.json(), 'must be an object of values by field name').optional(),
  aliases: z.record(z.string(), z.string(NAMES).regex(/^[A-Za-z_]\w*$/, NAMES), NAMES).optional(),
  isOwn: z.boolean().optional(),
  isForAll: z.boolean().optional(),
  newestFirst: z.boolean().optional(),
  highestFirst: z.string().optional(),
  mutations: z.array(z.string()).optional(),
});

/** `ON_CREATE` for `onCreate`. */
export const actionName = (action: Action): string => action.replace(/[A-Z]/g, '_$&').toUpperCase();

export const listHints = childPages({
  table: hints,
  parent: hints.schemaId,
  order: hints.coordinate,
  orderOf: ({ coordinate }) => coordinate,
});

export function loadHints({ db }: Actor, schemaId: string): Promise<Hint[]> {
  return db.select().from(hints).where(eq(hints.schemaId, schemaId)).orderBy(hints.coordinate);
}

/** The plan of the version that the sandbox runs. */
export async function describePlan(actor: Actor, setup: Setup): Promise<object> {
  const [sdl, corrected] = await Promise.all([
    readVersionText(actor, setup.schemaId, requireVersion(setup)),
    loadCorrections(actor, setup.schemaId),
  ]);
  const plan = new Plan(sdl, corrected);
  return {
    fields: () => describeRootFields(plan),
    entities: () => describeEntities(plan),
    corrections: () =>
      Object.entries(corrected).map(([coordinate, intent]) => ({
        ...intent,
        coordinate,
        problem: correctionProblem(plan.model, coordinate, intent as Intent),
      })),
  };
}

export function setResolverHint(actor: Actor, input: HintInput): Promise<Schema> {
  const { schemaId, coordinate, source = null } = input;
  return annotate(actor, input, hints, (plan) => {
    const { table = null, endpoint = null, notes = null } = parseInput(hintText, input);
    refuse('coordinate', coordinateProblem(plan.model, coordinate));
    return actor.db
      .insert(hints)
      .values({ schemaId, coordinate, source, table, endpoint, notes, updatedAt: new Date() });
  });
}

export function removeResolverHint(actor: Actor, key: FieldKey): Promise<Schema> {
  return annotate(actor, key, hints);
}

export async function correctPlan(actor: Actor, input: CorrectionInput): Promise<Setup> {
  const { schemaId, coordinate } = input;
  await annotate(actor, input, corrections, (plan) => {
    const action =
      Object.values(ACTIONS)
        .flat()
        .find((each) => actionName(each) === input.action) ?? 'sample';
    const intent: Intent = {
      action,
      ...parseInput(details, Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null))),
    };
    refuse(
      'values',
      JSON.stringify(intent).length > MAX_CORRECTION_LENGTH
        ? `must have at most ${MAX_CORRECTION_LENGTH} characters`
        : undefined,
    );
    refuse('input', correctionProblem(plan.model, coordinate, intent));
    return actor.db.insert(corrections).values({ schemaId, coordinate, intent, updatedAt: new Date() });
  });
  return setupOf(actor, schemaId);
}

export async function removePlanCorrection(actor: Actor, key: FieldKey): Promise<Setup> {
  await annotate(actor, key, corrections);
  return setupOf(actor, key.schemaId);
}

/** Replaces a field's row with what `insertion` makes for the latest version; without one, removes it. */
function annotate(
  actor: Actor,
  { schemaId, coordinate }: FieldKey,
  table: typeof hints | typeof corrections,
  insertion?: (plan: Plan) => Statement,
): Promise<Schema> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeEdit(actor, schemaId);
    const ofSchema = eq(table.schemaId, schemaId);
    if (
      insertion &&
      (await db.$count(table, and(ofSchema, ne(table.coordinate, coordinate)))) >= LIMITS.annotationsPerSchema
    ) {
      throw limitExceeded(
        'annotationsPerSchema',
        `A schema can have at most ${LIMITS.annotationsPerSchema} hints, and as many corrections.`,
      );
    }
    const inserts = insertion
      ? [insertion(new Plan(await readVersionText(actor, schemaId, schema.latestVersion)))]
      : [];
    const reload = db
      .update(sandboxes)
      .set({ revision: sql`${sandboxes.revision} + 1` })
      .where(eq(sandboxes.schemaId, schemaId));
    await transact(db, [
      ...guards(),
      db.delete(table).where(and(ofSchema, eq(table.coordinate, coordinate))),
      ...inserts,
      ...(table === corrections ? [reload] : []),
    ]);
    return schema;
  });
}

function refuse(field: string, problem: string | undefined): void {
  if (problem) throw invalidField(field, problem);
}
