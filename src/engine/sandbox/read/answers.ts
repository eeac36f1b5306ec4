import { OperationTypeNode } from 'graphql';
import type { Slot } from '../../plan/catalogue.ts';
import { beforeId, flat } from '../../plan/names.ts';
import { isCounting, isFailure, valueForVerb } from '../../plan/outcomes.ts';
import { idAs } from '../data/export.ts';
import { relatedRows } from '../data/relations.ts';
import { fitValue, listOf } from '../data/values.ts';
import { SandboxError } from '../errors.ts';
import { ALWAYS, type Row } from '../store/store.ts';
import { encodeJson } from '../tokens.ts';
import type { Thing, Visit } from '../visit.ts';
import { enveloperOf, rowThing } from './things.ts';

/** What a field did or found, to be put in whatever form its type asks for. */
export interface Outcome {
  rows: Row[];
  /** Rows that were involved without being the subject, such as the member who was added. */
  others?: Row[];
  /** Such as `created`. */
  verb: string;
  /** The rows are all that a list should hold, even if there is one. */
  isPlural?: boolean;
  isEvent?: boolean;
  before?: Row;
  token?: string;
  clientMutationId?: unknown;
}

/** Undefined where the outcome has nothing to say, and a sample will have to do. */
export function answerWith(visit: Visit, slot: Slot, outcome: Outcome): unknown {
  const { model } = visit;
  if (!model.isComposite(slot.named)) return scalarFor(visit, slot, outcome);
  if (slot.named === model.outline.roots.get(OperationTypeNode.QUERY)) return visit.rootThing(slot.named);
  const rows = rowsFor(visit, slot, outcome);
  if (rows.length > 0)
    return slot.depth > 0 ? rows.map((row) => rowThing(visit, row)) : rowThing(visit, rows[0] as Row);

  const [row] = outcome.rows;
  const held =
    row && model.fieldsOf(row.type).find((field) => field.kind === 'embedded' && field.named === slot.named);
  if (held) {
    const value = rowThing(visit, row).get(held.name, {});
    return slot.depth > 0 ? listOf(value) : listOf(value).at(-1);
  }

  const type = model
    .objectsIn(slot.named)
    .find((each) => !model.isEntity(each) && (each === slot.named || !isFailure(each)));
  if (!type) return slot.depth > 0 ? [] : slot.isRequired ? undefined : null;
  const payload = (of: Outcome): Thing =>
    enveloperOf(visit)(type, (inner) => payloadField(visit, type, inner, of));
  return slot.depth > 0 ? outcome.rows.map((row) => payload({ ...outcome, rows: [row] })) : payload(outcome);
}

/** A union such as `Post | NotFoundError` has a member for this. Otherwise the error is thrown. */
export function answerMissing(visit: Visit, slot: Slot, error: unknown): Thing {
  const type =
    error instanceof SandboxError && error.code === 'NOT_FOUND' && slot.depth === 0
      ? missingTypeIn(visit, slot)
      : undefined;
  if (!type) throw error;
  return enveloperOf(visit)(type, ({ name, named }) =>
    name === 'message' && named === 'String' ? (error as Error).message : undefined,
  );
}

export function missingTypeIn({ model }: Visit, { named }: Slot): string | undefined {
  return model.objectsIn(named).find((type) => type !== named && /NotFound/.test(type));
}

function rowsFor(
  { model, tables }: Visit,
  { named, depth }: Slot,
  { rows, others = [], isPlural }: Outcome,
): Row[] {
  const fitting = (some: Row[]): Row[] => some.filter(({ type }) => model.canBe(named, type));
  const [first] = rows;
  // `addTodo: [Todo]` gives the list as it now is.
  if (depth > 0 && !isPlural && fitting(rows).length > 0) return tables.selectAll(named, ALWAYS);
  const relation =
    first &&
    model
      .relationsOf(first.type)
      .find(({ target, isMany }) => model.canBe(named, target) && isMany === depth > 0);
  if (fitting(rows).length > 0) return fitting(rows);
  if (fitting(others).length > 0 && !(depth > 0 && relation)) return fitting(others);
  return relation ? relatedRows(tables, first, relation) : [];
}

function payloadField(visit: Visit, payload: string, slot: Slot, outcome: Outcome): unknown {
  const { model, identity } = visit;
  const name = flat(slot.name);
  const [row] = outcome.rows;
  if (/errors?$/.test(name))
    return slot.depth > 0 ? [] : slot.named === 'Boolean' ? false : slot.isRequired ? undefined : null;
  if (name === 'clientmutationid') return outcome.clientMutationId ?? (slot.isRequired ? '' : null);
  if (name === 'cursor' && row) return encodeJson([row.position]);
  if (/^(?:previous|old|before)/.test(name) && outcome.before) {
    const field = model.fieldNamed(outcome.before.type, [name.replace(/^(?:previous|old|before)/, '')]);
    return field?.named === slot.named
      ? rowThing(visit, outcome.before).get(field.name, {})
      : answerWith(visit, slot, { ...outcome, rows: [outcome.before], isPlural: true });
  }
  if (/^(?:viewer|me)$/.test(name) && identity.user && model.canBe(slot.named, identity.user.type))
    return rowThing(visit, identity.user);

  const own =
    row && (model.field(row.type, slot.name) ?? model.fieldNamed(row.type, [name.replace(/^new/, '')]));
  const isOutcome = /^(?:message|code)$/.test(name) && /Response|Payload|Result/.test(payload);
  if (own && !isOutcome && own.named === slot.named && own.depth === slot.depth && own.kind !== 'id')
    return rowThing(visit, row).get(own.name, {});
  return model.isComposite(slot.named)
    ? answerWith(visit, slot, { ...outcome, isPlural: true })
    : payloadScalar(visit, slot, outcome);
}

function payloadScalar(visit: Visit, slot: Slot, outcome: Outcome): unknown {
  const { model } = visit;
  const name = flat(slot.name);
  const { rows, verb, token } = outcome;
  const facts: [RegExp, unknown][] = [
    [/^tokentype$/, 'Bearer'],
    [/token$|^jwt$/, token],
    [/^expiresin$/, 365 * 86_400],
    [/^(?:message|msg)$/, rows[0] ? `The ${rows[0].type} was ${verb}.` : 'Done.'],
    [/^(?:status)?code$|^status$/, slot.named === 'Int' ? 200 : 'OK'],
    [/^(?:action|type|kind|mutation|event|operation)(?:type)?$/, verb.toUpperCase()],
  ];
  const words = beforeId(slot.name);
  const other = words && model.entityNamed(words);
  const isPlain = slot.named === 'Boolean' || model.valuesOf(slot.named).length > 0 || isCounting(slot);
  if (words)
    return scalarFor(
      visit,
      { ...slot, named: 'ID' },
      {
        ...outcome,
        token: undefined,
        rows: other ? rowsFor(visit, { ...slot, named: other }, { ...outcome, isPlural: true }) : rows,
      },
      slot,
    );
  return isPlain
    ? scalarFor(visit, slot, outcome)
    : fitValue(model, slot, facts.find(([pattern]) => pattern.test(name))?.[1]);
}

/** `wanted` is the field's own type, where `slot` only says how to think of it. */
function scalarFor(
  { model, tables }: Visit,
  slot: Slot,
  { rows, verb, token, isPlural, isEvent }: Outcome,
  wanted: Slot = slot,
): unknown {
  const values = model.valuesOf(slot.named);
  const ids = rows.map(({ type, id }) => idAs(tables, type, id));
  if (values.length > 0) return fitValue(model, slot, valueForVerb(values, verb));
  if (slot.named === 'Boolean') return fitValue(model, slot, true);
  if (slot.named === 'Void' && !slot.isRequired) return null;
  if (slot.named === 'Int' && slot.depth === 0) {
    const isAboutOne = (isEvent || !isPlural) && !isCounting(slot);
    return isAboutOne && typeof ids[0] === 'number' ? ids[0] : rows.length;
  }
  return fitValue(model, wanted, token && slot.named !== 'ID' ? token : slot.depth > 0 ? ids : ids[0]);
}
