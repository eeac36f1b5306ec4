import { isRecord, isSameJson, type Value } from '../expression/values.ts';

const CLASH = Symbol('clash');

/** Undefined unless writing the value out gives the text again, as with what npm writes. Nothing can then be lost. */
export function readPlainJson(text: string): { value: Value; write(value: Value): string } | undefined {
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '';
  const write = (value: Value): string =>
    JSON.stringify(value, null, indent) + (text.endsWith('\n') ? '\n' : '');
  try {
    const value: Value = JSON.parse(text);
    return write(value) === text ? { value, write } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Merges by keys. By lines, a dependency that is added last would clash with any change to the one before, for the comma's sake.
 * Undefined if both sides changed one value, or if the texts are not plain.
 */
export function mergeJson(base: string, ours: string, theirs: string): string | undefined {
  const [original, mine, next] = [base, ours, theirs].map(readPlainJson);
  if (!original || !mine || !next) return undefined;
  const merged = mergeValues(original.value, mine.value, next.value);
  return merged === CLASH ? undefined : mine.write(merged);
}

function mergeValues(base: Value, ours: Value, theirs: Value): Value | typeof CLASH {
  if (isSameJson(base, theirs) || isSameJson(ours, theirs)) return ours;
  if (isSameJson(base, ours)) return theirs;
  const original = base ?? {};
  if (!isRecord(original) || !isRecord(ours) || !isRecord(theirs)) return CLASH;
  const entries: [string, Value][] = [];
  for (const key of keysInOrder(ours, theirs)) {
    const [was, mine, next] = [original, ours, theirs].map((side) =>
      Object.hasOwn(side, key) ? side[key] : undefined,
    );
    const merged = mergeValues(was, mine, next);
    if (merged === CLASH) return CLASH;
    if (merged !== undefined) entries.push([key, merged]);
  }
  return Object.fromEntries(entries);
}

/** Ours, with each key that only they have after the one that it follows there. */
function keysInOrder(ours: object, theirs: object): string[] {
  const followers = new Map<string | undefined, string[]>([[undefined, []]]);
  let previous: string | undefined;
  for (const key of Object.keys(theirs)) {
    if (Object.hasOwn(ours, key)) {
      previous = key;
      followers.set(key, []);
    } else followers.get(previous)?.push(key);
  }
  return [
    ...(followers.get(undefined) ?? []),
    ...Object.keys(ours).flatMap((key) => [key, ...(followers.get(key) ?? [])]),
  ];
}
