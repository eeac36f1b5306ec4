import type { ASTNode } from 'graphql';
import { type Element, elementAt } from '../model/elements.ts';
import { keyOf, type Outline } from '../model/outline.ts';
import { spanOf } from '../read/parser.ts';
import { indexAt } from '../read/positions.ts';
import type { Finding, PlacedFinding } from './diagnostic.ts';

/** The innermost element around a node of the schema. */
export function elementAround(outline: Outline, node: ASTNode): Element | undefined {
  const { start } = spanOf(node);
  const definition = outline.definitions[indexAt(outline.definitions, start, (each) => each.start)];
  const nodes = definition ? outline.nodesOf(keyOf(definition)) : [];
  const top = nodes[indexAt(nodes, start, (each) => spanOf(each).start)];
  return top && elementAt(top, start);
}

export function place(outline: Outline, { node, ...finding }: Finding): PlacedFinding {
  if (!node) return { ...finding, offset: null, coordinate: null };
  // A definition is pointed at by its name, since it may begin with many lines of description.
  const anchor = 'description' in node && 'name' in node && node.name ? node.name : node;
  const coordinate = elementAround(outline, node)?.coordinate ?? null;
  return { ...finding, offset: spanOf(anchor).start, coordinate };
}
