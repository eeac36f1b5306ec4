import { rootOperationOf } from '../model/view.ts';
import { wordsOf } from '../model/words.ts';
import { CALLER_FIELD, type Slot } from './catalogue.ts';
import { type Intent, NOT_UNDERSTOOD } from './intent.ts';
import { isTime } from './kinds.ts';
import { leavesOf } from './links.ts';
import { entitiesGiven, entitiesMentioned } from './mentions.ts';
import type { Model } from './model.ts';
import { beforeId, flat, keyOf, shareAWord, without } from './names.ts';
import { mainTime, parameterOf } from './parameters.ts';
import { sortTermOf } from './sorting.ts';
import { stateAmong } from './states.ts';

const NEWEST = /^(?:recent|latest|newest|last|new)$/;

export function inferQuery(model: Model, slot: Slot, args: Slot[]): Intent {
  const words = wordsOf(slot.name);
  const item = model.itemOf(slot);
  if (
    !item &&
    args.length === 0 &&
    model.user &&
    (CALLER_FIELD.test(flat(slot.name)) || flat(slot.name) === `current${flat(model.user)}`) &&
    model.canBe(slot.named, model.user)
  ) {
    return { action: 'me', entity: model.user };
  }
  if (item) return model.holdsEntities(item) ? reading(model, 'list', item, words, args) : NOT_UNDERSTOOD;
  const counted = countedBy(model, slot);
  if (counted) return reading(model, 'count', counted, words, args);
  const [wrapped, second] = /(?:Response|Result|Payload|Output)$/.test(slot.named)
    ? entitiesGiven(model, slot)
    : [];
  const entity = model.holdsEntities(slot.named) ? slot.named : second ? undefined : wrapped;
  if (entity) return single(model, entity, words, args);
  return isGroup(model, slot.named) ? { action: 'group' } : NOT_UNDERSTOOD;
}

function countedBy(model: Model, { name, named }: Slot): string | undefined {
  const words = wordsOf(name);
  const counts = named === 'Int' && words.some((word) => /^(?:count|total|num|number)$/.test(word));
  return counts ? entitiesMentioned(model, words).at(words.includes('by') ? 0 : -1) : undefined;
}

function reading(
  model: Model,
  action: 'get' | 'list' | 'count',
  entity: string,
  words: string[],
  args: Slot[],
): Intent {
  const by = words.findIndex((word) => /^(?:by|for|of)$/.test(word));
  const qualifiers = without(by < 0 ? words : words.slice(0, by), wordsOf(entity));
  // What an argument decides is not fixed by the name.
  const own =
    action === 'list' && !args.some(({ name }) => beforeId(name))
      ? callersList(model, entity, words)
      : undefined;
  if (own) return { action, entity, field: own, isOwn: true };
  const state =
    stateAmong(model, entity, qualifiers) ??
    periodAmong(model, entity, qualifiers) ??
    lackAmong(model, entity, qualifiers);
  const measure =
    qualifiers.some((word) => /^(?:top|popular|trending|best|most)$/.test(word)) &&
    sortTermOf(model, entity, qualifiers.join('_')).field;
  const values = Object.entries(state ?? {})
    .filter(([name]) => !args.some((argument) => argument.name === name))
    .slice(0, 1);
  const aliases = aliasesOf(model, entity, words, by < 0 ? [] : words.slice(by + 1), args);
  return {
    action,
    entity,
    ...(values.length > 0 && { values: Object.fromEntries(values) }),
    ...(aliases.length > 0 && { aliases: Object.fromEntries(aliases) }),
    ...(words.includes('my') && model.user && { isOwn: true }),
    ...(qualifiers.some((word) => NEWEST.test(word)) && { newestFirst: true }),
    ...(measure && { highestFirst: measure.name }),
  };
}

/** `savedJobs` and `myFavorites`, where a user has such a list. */
function callersList(model: Model, entity: string, words: string[]): string | undefined {
  const deed = keyOf(without(words, ['my', 'get', ...wordsOf(entity)]));
  const lists = model.user && deed ? model.relationsOf(model.user) : [];
  const list = lists.find(
    ({ name, target, isMany }) =>
      isMany && target === entity && keyOf(without(wordsOf(name), wordsOf(entity))) === deed,
  );
  return words.includes('my') || /^(?:saved|liked|bookmark|favou?rit|follow)/.test(deed)
    ? list?.name
    : undefined;
}

/** `unansweredQuestions`. */
function lackAmong(model: Model, entity: string, words: string[]): Record<string, null> | undefined {
  const deeds = words.flatMap((word) => /^un(.+ed)$/.exec(word)?.[1] ?? []);
  const field = model.relationsOf(entity).find(({ name }) => shareAWord(deeds, wordsOf(name)));
  return field && { [field.name]: null };
}

/** `upcomingEvents`, `pastBookings` and `overdueTasks`. */
function periodAmong(model: Model, entity: string, words: string[]): Record<string, unknown> | undefined {
  const word = words.find((each) => /^(?:upcoming|future|past|overdue)$/.test(each));
  if (!word) return undefined;
  const planned =
    word === 'overdue' ? /^(?:due|deadline)/ : /^(?:start|date$|scheduled|check_?in|depart|due)/i;
  const field =
    model.fieldsOf(entity).find((each) => each.kind === 'value' && isTime(each) && planned.test(each.name)) ??
    mainTime(model, entity);
  return field && { [field.name]: /upcoming|future/.test(word) ? 'future' : 'past' };
}

/** In `postsByAuthor(id:)` the id is the author's, and in `searchPosts(title:)` a part of the title will do. */
function aliasesOf(
  model: Model,
  entity: string,
  words: string[],
  by: string[],
  args: Slot[],
): [string, string][] {
  const isUsed = (slot: Slot, name: string): boolean =>
    parameterOf(model, entity, { ...slot, name }).role !== 'ignored';
  return args.flatMap((slot): [string, string][] => {
    const parameter = parameterOf(model, entity, slot);
    const isText =
      parameter.role === 'filter' &&
      parameter.test === 'equals' &&
      parameter.field.kind === 'value' &&
      slot.named === 'String';
    if (words.includes('search') && isText) return [[slot.name, `${slot.name}_contains`]];
    const isLoose = parameter.role === 'ignored' || (flat(slot.name) === 'id' && by.join('') !== 'id');
    const alias =
      by.length > 0 && isLoose
        ? [[...by, slot.name].join('_'), by.join('_')].find((name) => isUsed(slot, name))
        : undefined;
    return alias ? [[slot.name, alias]] : [];
  });
}

function single(model: Model, entity: string, words: string[], args: Slot[]): Intent {
  const intent = reading(model, 'get', entity, words, args);
  const [first = entity] = model.outline.kindOf(entity) === 'union' ? model.entitiesIn(entity) : [];
  const roleOf = (slot: Slot): string =>
    parameterOf(model, first, { ...slot, name: intent.aliases?.[slot.name] ?? slot.name }).role;
  const leaves = leavesOf(model, args, (slot) => roleOf(slot) === 'group');
  const selects = leaves.some((slot) => /^(?:filter|link|related|search)$/.test(roleOf(slot)));
  if (selects) return intent;
  if (leaves.some(({ isRequired }) => isRequired)) return NOT_UNDERSTOOD;
  const hasOne = (holder: string, held: string): boolean =>
    model.relationsOf(holder).some(({ target, isMany }) => target === held && !isMany);
  // `cart` is the caller's, where a user has only one.
  const isPersonal =
    model.user && !model.isListed(entity) && (hasOne(first, model.user) || hasOne(model.user, first));
  return isPersonal ? { ...intent, isOwn: true } : intent;
}

/** The root type again, or an object that only gathers queries, such as a `viewer` that is no user, or `stats`. */
function isGroup(model: Model, type: string): boolean {
  if (model.outline.kindOf(type) !== 'object') return false;
  if (rootOperationOf(model.outline, type)) return true;
  const leads = model
    .slotsOf(type)
    .filter((slot) => model.holdsEntities(model.itemOf(slot) ?? slot.named) || countedBy(model, slot));
  return leads.length * 2 > model.slotsOf(type).length;
}
