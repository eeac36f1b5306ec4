import type { NameNode } from 'graphql';
import type { Change } from './change.ts';

interface Named {
  name: NameNode;
}

interface Outcomes<Item> {
  removed(item: Item, name: string): Change;
  added(item: Item, name: string): Change;
  kept?(before: Item, after: Item, name: string): Change[];
}

/** Pairs the items of two lists by name and collects the changes. */
export function compareByName<Item extends Named>(
  before: Iterable<Item> | undefined,
  after: Iterable<Item> | undefined,
  { removed, added, kept }: Outcomes<Item>,
): Change[] {
  const changes: Change[] = [];
  const earlier = byName(before);
  const later = byName(after);
  for (const [name, item] of earlier) {
    const counterpart = later.get(name);
    if (!counterpart) changes.push(removed(item, name));
    else for (const change of kept?.(item, counterpart, name) ?? []) changes.push(change);
  }
  for (const [name, item] of later) {
    if (!earlier.has(name)) changes.push(added(item, name));
  }
  return changes;
}

/** A repeated name keeps its last definition, as in graphql-js. */
function byName<Item extends Named>(items: Iterable<Item> = []): Map<string, Item> {
  const map = new Map<string, Item>();
  for (const item of items) map.set(item.name.value, item);
  return map;
}
