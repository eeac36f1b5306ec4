import { Kind } from 'graphql';
import { listSome } from '../../model/words.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { prune } from '../prune.ts';
import { findReferences, type Reference } from '../references.ts';

export function remove(draft: Draft, { coordinate, cascade }: EditOperations['remove']): void {
  const all = draft.findAll(coordinate);
  if (all[0].parent && all.length > 1) {
    prune(draft, [draft.find(coordinate).node]);
    return;
  }

  const isOutside = ({ from }: Reference): boolean =>
    !`${from.coordinate}.`.replace('(', '.').startsWith(`${coordinate}.`);
  const references = findReferences(draft.outline, [coordinate]).filter(isOutside);
  // Leaving a union, an interface or the roots loses nothing but the type itself.
  const obstacles = references.filter(({ holder }) => (cascade ? !holder : holder?.kind !== Kind.NAMED_TYPE));
  if (obstacles.length > 0) {
    const users = [...new Set(obstacles.map(({ from }) => from.coordinate))];
    const advice = obstacles.every(({ holder }) => holder)
      ? 'Set cascade to remove those uses too.'
      : 'Change that first.';
    throw new EditError(`${coordinate} is used by ${listSome(users)}. ${advice}`);
  }
  // An input field or a directive's argument that goes with its type may itself be given a value somewhere.
  const inputs = references.filter(({ holder }) => holder?.kind === Kind.INPUT_VALUE_DEFINITION);
  const further = inputs.flatMap(({ from }) => findReferences(draft.outline, [from.coordinate]));
  const holders = [...references, ...further].flatMap(({ holder }) => holder ?? []);
  prune(draft, [...all.map(({ node }) => node), ...holders]);
}
