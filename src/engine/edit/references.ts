import { Kind } from 'graphql';
import { parseCoordinate } from '../model/coordinates.ts';
import type { Element } from '../model/elements.ts';
import { findNamed } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { elementsMentioning, findUses } from '../model/search.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { spanOf } from '../read/parser.ts';
import { inDialectStrings } from './dialect-references.ts';
import { inValue, type Mention } from './mentions.ts';

export interface Reference extends Mention {
  /** The element that makes it. */
  from: Element;
}

/** `coordinates` all end in the same name. */
export function findReferences(outline: Outline, coordinates: readonly string[]): Reference[] {
  const { top = '', member, argument } = parseCoordinate(coordinates[0] ?? '') ?? {};
  const references: Reference[] = [];
  if (!member && !argument) {
    for (const { use, element } of findUses(outline, top)) {
      const holder = use.kind === Kind.NAMED_TYPE && 'type' in element.node ? element.node : use;
      references.push({ target: top, name: spanOf(use.name), holder, from: element });
    }
  }
  const wanted = new Set(coordinates);
  for (const from of elementsMentioning(outline, argument ?? member ?? top.replace('@', ''))) {
    for (const found of referencesInValues(outline, from))
      if (wanted.has(found.target)) references.push({ ...found, from });
  }
  return references;
}

function* referencesInValues(outline: Outline, element: Element): Generator<Mention> {
  const { node } = element;
  if ('defaultValue' in node && node.defaultValue) {
    yield* inValue(outline, node.defaultValue, namedTypeOf(node.type), node.defaultValue);
  }
  for (const directive of node.directives ?? []) {
    const definitions = outline.directive(directive.name.value)?.arguments;
    for (const argument of directive.arguments ?? []) {
      const { name, value } = argument;
      yield { target: `@${directive.name.value}(${name.value}:)`, name: spanOf(name), holder: argument };
      const type = findNamed(definitions, name.value)?.type;
      if (type) yield* inValue(outline, value, namedTypeOf(type), argument);
      yield* inDialectStrings(outline, directive.name.value, argument, element);
    }
  }
}
