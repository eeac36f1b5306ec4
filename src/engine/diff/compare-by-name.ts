import { append, byName, type Named } from '../model/lists.ts';
import type { Change } from './change.ts';
import { type Likeness, markMemberRenames } from './renames.ts';

interface Outcomes<Item> {
  removed(item: Item, name: string): Change;
  added(item: Item, name: string): Change;
  kept?(before: Item, after: Item, name: string): Change[];
  /** For items that can be renamed. */
  likeness?(item: Item): Likeness;
}

/** Pairs the items of two lists by name and collects the changes. */
export function compareByName<Item extends Named>(
  before: Iterable<Item> | undefined,
  after: Iterable<Item> | undefined,
  { removed, added, kept, likeness }: Outcomes<Item>,
): Change[] {
  const changes: Change[] = [];
  const earlier = byName(before);
  const later = byName(after);
  const gone: [Item, Change][] = [];
  const come: [Item, Change][] = [];
  const note = (list: [Item, Change][], item: Item, change: Change): void => {
    list.push([item, change]);
    changes.push(change);
  };
  for (const [name, item] of earlier) {
    const counterpart = later.get(name);
    if (counterpart) append(changes, kept?.(item, counterpart, name));
    else note(gone, item, removed(item, name));
  }
  for (const [name, item] of later) {
    if (!earlier.has(name)) note(come, item, added(item, name));
  }

  if (likeness && gone.length > 0 && come.length > 0) {
    const candidate = ([item, change]: [Item, Change]) => ({
      ...likeness(item),
      name: item.name.value,
      change,
    });
    markMemberRenames(gone.map(candidate), come.map(candidate));
  }
  return changes;
}
