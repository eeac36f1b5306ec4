import { type Field, isRelation } from '../../plan/fields.ts';
import type { Intent } from '../../plan/intent.ts';
import { isNumeric } from '../../plan/kinds.ts';
import { isOwnId } from '../../plan/links.ts';
import { entitiesGiven } from '../../plan/mentions.ts';
import { valueIn } from '../data/values.ts';
import { answerMissing, answerWith, type Outcome } from '../read/answers.ts';
import type { Row } from '../store/store.ts';
import { type Call, leavesGivenIn, type Visit } from '../visit.ts';
import { deleteRow } from './deletion.ts';
import { type Edit, readEdits } from './edits.ts';
import type { Change } from './journal.ts';
import { changeListedValue, changeMembership } from './memberships.ts';
import { logIn, logOut, refresh, register } from './signing.ts';
import { isKnownByKey, targetsOf } from './targets.ts';
import { Writer } from './writer.ts';

/** All that one mutation field wrote. */
export interface Write {
  mutation: string;
  changes: Change[];
  outcome: Outcome;
}

/** Writes whole or not at all. The answer is undefined where a sample will have to do. */
export function runMutation(visit: Visit, intent: Intent, call: Call): { answer: unknown; write?: Write } {
  const { entity } = intent;
  if (!entity) return { answer: unchanged(visit, call) };
  const writer = new Writer(visit);
  const gone = new Set(visit.gone.keys());
  visit.identity.settle();
  try {
    const outcome = visit.tables.atomically(() => perform(visit, writer, intent, entity, call));
    const clientMutationId = leavesGivenIn(visit.model, call).find(
      ([{ name }]) => name === 'clientMutationId',
    )?.[1];
    const write = { mutation: call.slot.name, changes: [...writer.journal.changes.values()], outcome };
    return { answer: answerWith(visit, call.slot, { ...outcome, clientMutationId }), write };
  } catch (error) {
    for (const key of visit.gone.keys()) if (!gone.has(key)) visit.gone.delete(key);
    return { answer: answerMissing(visit, call.slot, error) };
  }
}

/** A field that is not understood still gives the row that it was told of. */
function unchanged(visit: Visit, call: Call): unknown {
  const { model, tables } = visit;
  const [entity] = entitiesGiven(model, call.slot);
  const id = entity && leavesGivenIn(model, call).find(([{ name }]) => isOwnId(model, entity, name))?.[1];
  const row = entity && id ? tables.find(entity, String(id)) : undefined;
  return row && answerWith(visit, call.slot, { rows: [row], verb: 'found', isPlural: true });
}

function perform(visit: Visit, writer: Writer, intent: Intent, entity: string, call: Call): Outcome {
  const { model, tables } = visit;
  const { action } = intent;
  if (action === 'login') return logIn(visit, entity, call);
  if (action === 'logout') return logOut(visit);
  if (action === 'refresh') return refresh(visit, call);
  const isOnList =
    /^(?:add|remove|updateItem)$/.test(action) ||
    (action === 'toggle' && isRelation(model.field(entity, intent.field ?? '')));
  if (isOnList && model.field(entity, intent.field ?? '')?.kind === 'value')
    return changeListedValue(visit, writer, intent, entity, call);
  if (isOnList) return changeMembership(visit, writer, intent, entity, call);

  const presets = Object.entries(action === 'delete' ? {} : (intent.values ?? {})).map(([name, value]) => {
    const field = model.field(entity, name) as Field;
    return {
      role: 'set',
      field: field.kind === 'ids' ? field.of : field,
      slot: { ...field, named: 'ID' },
      value,
    } as const;
  });
  const edits = readEdits(model, entity, call, { changes: presets, holders: [], loose: [] });
  if (action === 'register' && edits[0]) return register(visit, writer, entity, edits[0]);

  const verbs = new Set<string>();
  const rows = edits.flatMap((edit): Row[] => {
    const isNew =
      action === 'create' ||
      (action === 'upsert' &&
        !(edit.ids ? tables.find(entity, edit.ids[0] ?? '') : isKnownByKey(visit, entity, edit, call)) &&
        !edit.where);
    verbs.add(isNew ? 'created' : action === 'delete' ? 'deleted' : 'updated');
    if (isNew) return [writer.create(entity, edit)];
    const targets = targetsOf(visit, intent, entity, edit, call);
    for (const row of targets) {
      if (action === 'delete') deleteRow(visit, writer.journal, row);
      else writer.update(row, withStep(visit, intent, row, edit));
    }
    return targets;
  });
  const isPlural =
    intent.isForAll ||
    edits.length !== 1 ||
    rows.length !== 1 ||
    call.parameters.some(({ depth }) => depth > 0) ||
    edits.some(({ where }) => where);
  // A new row may have been put in another's list, and the result may be that other.
  const others = verbs.has('created')
    ? [...writer.journal.changes.values()].flatMap(({ before, after }) => (before && after) ?? [])
    : [];
  return {
    rows: rows.map((row) => writer.journal.current(row)),
    others,
    verb: [...verbs][0] ?? 'updated',
    isPlural,
  };
}

/** For toggling and counting, the new value depends on the row's. */
function withStep({ model }: Visit, { action, field: name }: Intent, row: Row, edit: Edit): Edit {
  const field = /^(?:toggle|increment|decrement)$/.test(action)
    ? model.field(row.type, name ?? '')
    : undefined;
  if (!field) return edit;
  const present = valueIn(row.data, field.name);
  const own = edit.changes.find((change) => change.field === field);
  const isDown = edit.loose.some(({ value }) => /^down/i.test(String(value)));
  const amount = Number((own ?? edit.loose.find(({ slot }) => isNumeric(slot)))?.value ?? (isDown ? -1 : 1));
  const value =
    action === 'toggle'
      ? (own?.value ?? !present)
      : Number(present ?? 0) + (action === 'increment' ? amount : -amount);
  return { ...edit, changes: [...edit.changes, { role: 'set', field, slot: field, value }] };
}
