import type { NameNode } from 'graphql';

export interface Named {
  name: NameNode;
}

/** A repeated name stands for its last definition, as in graphql-js. */
export function findNamed<Item extends Named>(
  items: readonly Item[] | undefined,
  name: string,
): Item | undefined {
  return items?.findLast((item) => item.name.value === name);
}

export function byName<Item extends Named>(items: Iterable<Item> = []): Map<string, Item> {
  const map = new Map<string, Item>();
  for (const item of items) map.set(item.name.value, item);
  return map;
}

export function namesOf(items: readonly Named[] = []): string[] {
  return items.map(({ name }) => name.value);
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

// Spreading into push() would overflow the stack on an enum of a hundred thousand values.
export function append<Item>(list: Item[], items: readonly Item[] | undefined): void {
  for (const item of items ?? []) list.push(item);
}

interface Memory<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a Map or a WeakMap has under a key, which is made first if need be. */
export function remembered<Key, Value>(memory: Memory<Key, Value>, key: Key, make: () => Value): Value {
  const known = memory.get(key);
  if (known !== undefined) return known;
  const value = make();
  memory.set(key, value);
  return value;
}
