import { Kind } from 'graphql';
import { parseCoordinate } from '../../model/coordinates.ts';
import { type Element, findElements, memberCoordinate } from '../../model/elements.ts';
import { CONVENTIONAL_ROOTS, type Outline } from '../../model/outline.ts';
import { spanOf } from '../../read/parser.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { findReferences } from '../references.ts';
import { writeEnumValue, writeName } from '../write.ts';
import { declareRoots } from './roots.ts';

export function rename(draft: Draft, { coordinate, to }: EditOperations['rename']): void {
  const { node } = draft.find(coordinate);
  if (!('name' in node)) throw new EditError('The schema definition has no name.');
  const bare = coordinate.startsWith('@') ? to.replace(/^@/, '') : to;
  const name = node.kind === Kind.ENUM_VALUE_DEFINITION ? writeEnumValue(bare) : writeName(bare);
  if (name === node.name.value) return;

  // While roots are known by their names alone, a rename could unmake one, or make one.
  const takesRootName = draft.outline.kindOf(coordinate) && [...CONVENTIONAL_ROOTS.values()].includes(name);
  if (takesRootName || [...draft.outline.roots.values()].includes(coordinate)) declareRoots(draft);

  const coordinates = withInherited(draft.outline, coordinate);
  for (const element of coordinates.flatMap((each) => findElements(draft.outline, each))) {
    draft.requireFree(renamed(element, name));
    if ('name' in element.node) draft.replace(spanOf(element.node.name), name);
  }
  for (const reference of findReferences(draft.outline, coordinates)) draft.replace(reference.name, name);
}

function renamed({ coordinate, parent }: Element, name: string): string {
  if (parent) return memberCoordinate(parent, name);
  return coordinate.startsWith('@') ? `@${name}` : name;
}

/** An interface's field and the fields that implement it must keep one name, and so must their arguments. */
function withInherited(outline: Outline, coordinate: string): string[] {
  const { top = '', member } = parseCoordinate(coordinate) ?? {};
  if (!member) return [coordinate];
  const on = (type: string): string => type + coordinate.slice(top.length);
  const owners = new Set([top]);
  for (const owner of owners) {
    for (const relative of [...outline.interfacesOf(owner), ...outline.subtypesOf(owner)]) {
      if (!owners.has(relative) && findElements(outline, on(relative)).length > 0) owners.add(relative);
    }
  }
  return [...owners].map(on);
}
