import { parseDefinition } from '../read/definition.ts';
import { type Element, elementsOf, type Use, usedName, usesOf } from './elements.ts';
import type { Outline } from './outline.ts';

/** The elements of every definition whose text has a word in it. The others are not parsed. */
export function* elementsMentioning(outline: Outline, word: string): Generator<Element> {
  for (const definition of outline.definitions) {
    if (definition.kind !== 'executable' && definition.text.includes(word)) {
      yield* elementsOf([parseDefinition(definition)]);
    }
  }
}

/** Where a type is named, or a directive (given with its `@`) is applied. */
export function* findUses(outline: Outline, name: string): Generator<{ use: Use; element: Element }> {
  for (const element of elementsMentioning(outline, name.replace('@', ''))) {
    for (const use of usesOf(element.node)) {
      if (usedName(use) === name) yield { use, element };
    }
  }
}

export function isUsedIn(outline: Outline, name: string): boolean {
  return !findUses(outline, name).next().done;
}
