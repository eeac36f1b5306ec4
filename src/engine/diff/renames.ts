import type { OperationTypeNode, StringValueNode } from 'graphql';
import { findElements } from '../model/elements.ts';
import { addTo, namesOf } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { wordsOf } from '../model/words.ts';
import type { Change, ChangeKind } from './change.ts';
import type { Comparison } from './comparison.ts';

export interface Likeness {
  /** What a rename would leave as it was, such as a field's type. */
  shape: string;
  description: StringValueNode | undefined;
}

interface Candidate {
  name: string;
  change: Change;
}

/** Beyond this many pairs it is a rewrite, and not a few renames. */
const MAX_PAIRS = 50_000;

/** Among more pairs of types than this, some look alike by chance. */
const MAX_UNRELATED_PAIRS = 2500;

/** A member was likely renamed if it keeps its shape, and also its description, most of its name, or is alone. */
export function markMemberRenames(gone: (Candidate & Likeness)[], come: (Candidate & Likeness)[]): void {
  const isAlone = gone.length === 1 && come.length === 1;
  markBestPairs(gone, come, (was, now) => {
    if (was.shape !== now.shape) return 0;
    const [said, says] = [was.description?.value, now.description?.value];
    const alike = nameLikeness(was.name, now.name);
    if (said !== says) return said && says && alike < 0.8 ? 0 : alike;
    return Number(isAlone && !was.shape.startsWith('Boolean')) + Number(said !== undefined) + alike;
  });
}

/**
 * A type was likely renamed if what referred to it now refers to a new one with similar members.
 * Failing that it must be nearly the same in all: many connections and payloads differ in little but name.
 */
export function markTypeRenames(changes: readonly Change[], sides: Comparison): void {
  const { before, after } = sides;
  const successors = new Map<string, string[]>();
  for (const change of changes) {
    const [was, now] = successionIn(change, sides);
    if (was && now) addTo(successors, was, now);
  }
  const ofKind = (wanted: ChangeKind): Change[] => changes.filter(({ kind }) => kind === wanted);
  let [removed, added] = [ofKind('TYPE_REMOVED'), ofKind('TYPE_ADDED')];
  const isAlone = removed.length === 1 && added.length === 1;
  if (removed.length * added.length > MAX_UNRELATED_PAIRS) {
    const heirs = new Set([...successors.values()].flat());
    removed = removed.filter(({ coordinate }) => successors.has(coordinate));
    added = added.filter(({ coordinate }) => heirs.has(coordinate));
  }
  if (removed.length === 0 || added.length === 0) return;

  const candidatesIn = (schema: Outline, list: Change[]) =>
    list.map((change) => {
      const name = change.coordinate;
      return { name, change, kind: schema.kindOf(name), members: membersOf(schema, name) };
    });
  markBestPairs(candidatesIn(before, removed), candidatesIn(after, added), (was, now) => {
    if (was.kind !== now.kind) return 0;
    const succeeds = successors.get(was.name)?.includes(now.name);
    const shared = was.kind === 'scalar' ? 1 : overlap(was.members, now.members);
    if (succeeds) return shared >= 0.5 ? 2 + shared : 0;
    if (shared < 0.9) return 0;
    const [said, says] = [before.type(was.name), after.type(now.name)].map(
      (type) => type?.description?.value,
    );
    const isSaidAlike = said?.replaceAll(was.name, now.name) === says && (isAlone || was.members.size > 2);
    return isSaidAlike || was.members.size > 5 ? shared + nameLikeness(was.name, now.name) : 0;
  });
}

/** The old type and the new, if the change is of something's type. */
function successionIn(
  { kind, coordinate, detail }: Change,
  { before, after }: Comparison,
): (string | undefined)[] {
  if (kind === 'ROOT_TYPE_CHANGED') return [coordinate, after.roots.get(detail as OperationTypeNode)];
  if (!kind.endsWith('_TYPE_CHANGED')) return [];
  const nodes = [before, after].map((schema) => findElements(schema, coordinate).at(-1)?.node);
  return nodes.map((node) => (node && 'type' in node ? namedTypeOf(node.type) : undefined));
}

function membersOf(schema: Outline, name: string): Set<string> {
  if (schema.kindOf(name) === 'union') return new Set(namesOf(schema.type(name)?.members));
  const unnamed = (type: string): string => (namedTypeOf(type) === name ? type.replace(name, '') : type);
  return new Set(schema.signaturesOf(name).map((member) => `${member.name}:${unnamed(member.type)}`));
}

/** Marks each pair in which both are the other's one best match. */
function markBestPairs<Item extends Candidate>(
  gone: Item[],
  come: Item[],
  score: (was: Item, now: Item) => number,
): void {
  if (gone.length * come.length > MAX_PAIRS) return;
  const scores = gone.map((was) => come.map((now) => score(was, now)));
  gone.forEach(({ change }, row) => {
    const column = onlyBest(scores[row] ?? []);
    const now = come[column];
    if (!now || onlyBest(scores.map((each) => each[column] ?? 0)) !== row) return;
    change.renamedTo = now.change.coordinate;
    change.message += ` It may have been renamed to ${now.name}.`;
  });
}

function onlyBest(scores: readonly number[]): number {
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : -1;
}

/** From 0.5 to 1 by the letter pairs in common, so that `colour` is like `color`. Less alike than that is 0. */
function nameLikeness(one: string, other: string): number {
  const letterPairs = (name: string): Set<string> => {
    const letters = wordsOf(name).join('');
    return new Set(Array.from(letters.slice(1), (_, index) => letters.slice(index, index + 2)));
  };
  const shared = overlap(letterPairs(one), letterPairs(other));
  return shared >= 0.5 ? shared : 0;
}

/** Dice's coefficient: 1 for equal sets, 0 for sets with nothing in common. */
function overlap(one: ReadonlySet<string>, other: ReadonlySet<string>): number {
  let shared = 0;
  for (const item of one) if (other.has(item)) shared++;
  return (2 * shared) / (one.size + other.size || 1);
}
