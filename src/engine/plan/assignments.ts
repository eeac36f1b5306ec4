import { wordsOf } from '../model/words.ts';
import type { Slot } from './catalogue.ts';
import { type Field, isRelation, type Relation } from './fields.ts';
import { fieldFor, isOwnId, leavesOf, linkFor } from './links.ts';
import type { Model } from './model.ts';
import { flat, keyOf, without } from './names.ts';

/** What an argument of a write means. */
export type Assignment =
  | { role: 'id' | 'password' | 'oldPassword' | 'where' | 'group' | 'ignored' }
  | { role: 'set'; field: Field }
  | { role: 'add' | 'remove'; field: Relation }
  /** It names a row of another type, whose `field` is to hold this one. */
  | { role: 'holder'; holder: string; field: Relation };

export function assignmentOf(model: Model, entity: string, slot: Slot): Assignment {
  const name = flat(slot.name);
  const words = wordsOf(slot.name);
  const isInput = model.isInput(slot.named);
  if (!isInput && isOwnId(model, entity, slot.name)) return { role: 'id' };
  if (/^(?:new)?(?:password|passphrase)$/.test(name)) return { role: 'password' };
  if (/^(?:old|current)password$/.test(name)) return { role: 'oldPassword' };

  const field =
    fieldFor(model, entity, slot.name) ??
    fieldFor(
      model,
      entity,
      without(words, [
        'new',
        'input',
        'to',
        'target',
        'destination',
        ...(isInput ? [] : wordsOf(entity)),
      ]).join('_'),
    );
  // `data: PostInput` is the whole post, even if a post has a field of that name.
  if (
    field &&
    isInput === (isInput && ('target' in field || !/^(?:String|Int|Float|Boolean|ID)$/.test(field.named)))
  ) {
    return /^(?:count|average|includesCaller)$/.test(field.kind)
      ? { role: 'ignored' }
      : { role: 'set', field };
  }
  const role = (['add', 'remove'] as const).find((verb) => words.includes(verb));
  const list = role && fieldFor(model, entity, without(words, [role, 'to']).join('_'));
  if (role && isRelation(list)) return { role, field: list };
  // `items: [OrderLineInput]` is for `lines: [OrderLine]`.
  const described = keyOf(without(wordsOf(slot.named), ['input', 'create', 'new']));
  const items =
    isInput &&
    slot.depth > 0 &&
    model
      .fieldsOf(entity)
      .find(
        (each) =>
          'target' in each && each.isMany && each.target !== entity && keyOf(each.target) === described,
      );
  if (items) return { role: 'set', field: items };
  // `_inc: { age: 1 }` does not mean that the age is to be 1.
  if (
    isInput &&
    /^(?:inc|dec|increment|decrement|multiply|append|prepend|push|delete(?:key|elem|atpath))$/.test(name)
  )
    return { role: 'ignored' };
  if (isInput) return { role: /^(?:where|filter|pkcolumns|selector)$/.test(name) ? 'where' : 'group' };

  const link = linkFor(model, entity, without(words, ['new', 'to', 'target']).join('_'));
  if (link) return 'holder' in link ? { role: 'holder', ...link } : { role: 'set', field: link.field };
  // `reason` for `cancellationReason`.
  const [only, second] = /^(?:reason|notes?)$/.test(name)
    ? model.fieldsOf(entity).filter((each) => each.kind === 'value' && keyOf(each.name).endsWith(keyOf(name)))
    : [];
  return only && !second ? { role: 'set', field: only } : { role: 'ignored' };
}

/** The arguments that a write acts on, with those inside `input` and its like. */
export function writtenLeaves(model: Model, entity: string, slots: Slot[]): Slot[] {
  return leavesOf(model, slots, (slot) => assignmentOf(model, entity, slot).role === 'group').filter(
    ({ name }) => name !== 'clientMutationId',
  );
}

const NATURAL_KEYS = [
  'slug',
  'handle',
  'sku',
  'code',
  'key',
  'isbn',
  'number',
  'username',
  'email',
  'name',
  'title',
].map((name) => keyOf(name));

/** With no id among them, the required arguments that tell which row a write is for: a `slug`, or a `teamId` and a `userId`. */
export function naturalKeyAmong(model: Model, entity: string, leaves: Slot[]): Slot[] {
  const required = leaves
    .filter(({ isRequired, depth }) => isRequired && depth === 0)
    .map((slot) => ({ slot, field: fieldFor(model, entity, slot.name) }));
  const references = required.filter(({ field }) => field?.kind === 'reference' && !field.isMany);
  const named = required.filter(
    ({ slot, field }) => field?.kind === 'value' && NATURAL_KEYS.includes(keyOf(slot.name)),
  );
  return (references.length > 1 ? references : named.slice(0, 1)).map(({ slot }) => slot);
}

/** For `upsertProduct(sku:)`. A `save…` with no id always makes a row, since two notes can have one title. */
export function upsertKeyAmong(model: Model, entity: string, mutation: string, leaves: Slot[]): Slot[] {
  const hasId = leaves.some((slot) => assignmentOf(model, entity, slot).role === 'id');
  return wordsOf(mutation).includes('upsert') && !hasId ? naturalKeyAmong(model, entity, leaves) : [];
}
