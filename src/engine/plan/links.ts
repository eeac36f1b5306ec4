import { wordsOf } from '../model/words.ts';
import type { Slot } from './catalogue.ts';
import { type Embedded, type Field, isRelation, type Relation } from './fields.ts';
import type { Model } from './model.ts';
import { beforeId, flat, keyOf, without } from './names.ts';

/** How an argument such as `userId` ties an entity to another: by its own field, or by the other's. */
export type Link = { field: Relation } | { holder: string; field: Relation };

/** Whether a name is `id`, or the entity's own as in `orderItemId` and `itemId`. */
export function isOwnId(model: Model, entity: string, name: string): boolean {
  const words = beforeId(name);
  if (model.idOf(entity)?.name === name || words?.length === 0) return true;
  if (!words || isRelation(model.fieldNamed(entity, words)) || model.field(entity, name)) return false;
  const named = model.entityNamed(words);
  return named
    ? model.canBe(named, entity) || model.canBe(entity, named)
    : keyOf(entity).endsWith(keyOf(words));
}

/** The field that an argument is named for. `authorId` and `tagIds` give the relation. */
export function fieldFor(model: Model, entity: string, name: string): Field | undefined {
  const idWords = beforeId(name);
  const field = model.field(entity, name) ?? model.fieldNamed(entity, wordsOf(name));
  if (field) return field.kind === 'ids' ? field.of : field;
  const relation = idWords
    ? model.fieldNamed(entity, idWords)
    : model.fieldNamed(entity, [...wordsOf(name), 'id']);
  return isRelation(relation) ? relation : undefined;
}

/** For an argument that is named for a type, such as `userId` where the field is `author`. */
export function linkFor(model: Model, entity: string, name: string): Link | undefined {
  const words = beforeId(name);
  const other = words && (model.entityNamed(words) ?? (words.join('') === 'user' ? model.user : undefined));
  return other ? linkTo(model, entity, other) : undefined;
}

export function linkTo(model: Model, entity: string, other: string): Link | undefined {
  const own = model.relationsOf(entity).filter(({ target }) => model.canBe(target, other));
  const single = own
    .filter(({ isMany }) => !isMany)
    .sort((a, b) => Number(b.isRequired) - Number(a.isRequired))[0];
  if (single) return { field: single };
  const held = model.relationsOf(other).filter(({ target }) => model.canBe(target, entity));
  const list = held.find(({ name }) => without(wordsOf(name), wordsOf(entity)).length === 0) ?? held[0];
  return list ? { holder: other, field: list } : own[0] && { field: own[0] };
}

/** Whether an argument names the rows to put in a relation, or to take out. */
export function namesTargetOf(model: Model, field: Relation | Embedded, slot: Slot): boolean {
  if (field.kind === 'embedded' || model.isInput(slot.named)) return false;
  const words = beforeId(slot.name) ?? wordsOf(slot.name);
  const named = model.entityNamed(words);
  if (words.length > 0 && keyOf(field.name).endsWith(keyOf(words))) return true;
  return named
    ? model.canBe(field.target, named)
    : beforeId(slot.name) !== undefined && keyOf(words) === keyOf(without(wordsOf(field.name), ['to', 'by']));
}

/** The text fields that people know a row by, best first. */
export function labelsOf(model: Model, entity: string): Field[] {
  const fields = model.fieldsOf(entity).filter(({ kind, depth }) => kind === 'value' && depth === 0);
  return ['name', 'title', 'label', 'slug', 'handle', 'username', 'login', 'email', 'code', 'sku'].flatMap(
    (name) => fields.filter((field) => flat(field.name) === name),
  );
}

/** The arguments, with those of input objects in place of the objects. */
export function leavesOf(model: Model, slots: Slot[], isGroup: (slot: Slot) => boolean, levels = 3): Slot[] {
  return slots.flatMap((slot) =>
    levels > 0 && model.isInput(slot.named) && isGroup(slot)
      ? leavesOf(model, model.slotsOf(slot.named), isGroup, levels - 1)
      : slot,
  );
}

/** Whether an argument names a row by its id alone, and not by a label as `category: "Books"` does. */
export function isById({ name, named }: Slot): boolean {
  return named === 'ID' || named === 'Int' || beforeId(name) !== undefined;
}

/** What makes a row a user's own. */
export function ownershipOf(model: Model, type: string, user: string): Link | undefined {
  const list = model
    .relationsOf(user)
    .find(({ name, target }) => target === type && keyOf(name) === keyOf(type));
  return list ? { holder: user, field: list } : linkTo(model, type, user);
}
