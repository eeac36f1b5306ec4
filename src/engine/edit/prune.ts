import { type ASTNode, Kind } from 'graphql';
import type { ElementNode } from '../model/elements.ts';
import { endOf, parseDefinition } from '../read/definition.ts';
import { spanOf } from '../read/parser.ts';
import { indexAt } from '../read/positions.ts';
import type { Layout } from '../text/layout.ts';
import {
  appliedArgumentsList,
  directivesList,
  interfacesList,
  type List,
  membersList,
} from '../text/lists.ts';
import { deleteItems, deleteSpan } from './delete.ts';
import type { Draft } from './draft.ts';
import { EditError } from './edit.ts';

const identityOf = (node: ASTNode): string => `${node.kind} ${spanOf(node).start}`;

/** Deletes nodes of any kind, and whatever cannot stand without them: brackets, or an emptied extension. */
export function prune(draft: Draft, nodes: readonly ASTNode[]): void {
  const { definitions } = draft.outline;
  const doomed = new Set(nodes.map(identityOf));
  const isDoomed = (node: ASTNode): boolean =>
    doomed.has(identityOf(node)) || (node.kind === Kind.OPERATION_TYPE_DEFINITION && isDoomed(node.type));

  const pruneWithin = (node: ASTNode, layout: Layout): void => {
    if (node.kind === Kind.INPUT_VALUE_DEFINITION && node.defaultValue) {
      if (!isDoomed(node.defaultValue)) pruneWithin(node.defaultValue, layout);
      else
        deleteItems(
          draft,
          { ...VALUES, items: [node.defaultValue], anchor: spanOf(node.type).end, open: ' = ' },
          isDoomed,
        );
    }
    if (node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD) pruneWithin(node.value, layout);
    for (const list of listsOf(node, layout)) {
      deleteItems(draft, list, isDoomed);
      for (const item of list.items) if (!isDoomed(item)) pruneWithin(item, layout);
    }
  };

  for (const index of new Set(
    nodes.map((node) => indexAt(definitions, spanOf(node).start, ({ start }) => start)),
  )) {
    const [above, definition] = [definitions[index - 1], definitions[index]];
    if (!definition) continue;
    const node = parseDefinition(definition);
    const layout = draft.layoutAt(definition.start);
    const isEmptied = listsOf(node, layout).every(({ items }) => items.every(isDoomed));
    const hasNoRoots = node.kind === Kind.SCHEMA_DEFINITION && node.operationTypes.every(isDoomed);
    if (hasNoRoots && !isEmptied && !isDoomed(node))
      throw new EditError('The schema definition would have no roots.');
    if (isDoomed(node) || (isEmptied && (definition.isExtension || hasNoRoots))) {
      deleteSpan(draft, spanOf(node), above ? endOf(above) : 0, true);
    } else {
      pruneWithin(node, layout);
    }
  }
}

/** A list value or an object value keeps its brackets when it is emptied. */
const VALUES = { open: '', close: '', separator: ', ' };

function listsOf(node: ASTNode, layout: Layout): List[] {
  if (node.kind === Kind.DIRECTIVE) return [appliedArgumentsList(node)];
  if (node.kind === Kind.LIST || node.kind === Kind.OBJECT) {
    return [
      {
        ...VALUES,
        items: node.kind === Kind.LIST ? node.values : node.fields,
        anchor: spanOf(node).start + 1,
      },
    ];
  }
  if (!('directives' in node)) return [];
  const element = node as ElementNode;
  const interfaces = 'interfaces' in element ? [interfacesList(element)] : [];
  return [...interfaces, directivesList(element, layout), membersList(element, layout)];
}
