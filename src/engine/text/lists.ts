import { type ASTNode, Kind } from 'graphql';
import { type ElementNode, memberNodesOf, takesArguments } from '../model/elements.ts';
import { type Span, spanOf } from '../read/parser.ts';
import type { Layout } from './layout.ts';

/** A run of items in the text, and how one is written when there is none to go by. */
export interface List<Item extends ASTNode = ASTNode> {
  items: readonly Item[];
  /** The end of the token before the list. */
  anchor: number;
  open: string;
  close: string;
  separator: string;
}

const BRACES = { open: ' {', close: '}', separator: ' ' };
const PARENTHESES = { open: '(', close: ')', separator: ', ' };

const endOfLast = (nodes: readonly ASTNode[] | undefined): number | undefined => {
  const last = nodes?.at(-1);
  return last && spanOf(last).end;
};

function afterName(node: ElementNode, layout: Layout): number {
  if ('name' in node) return spanOf(node.name).end;
  const start = spanOf(node).start;
  const keyword =
    node.kind === Kind.SCHEMA_EXTENSION
      ? start + 'extend'.length
      : node.description
        ? spanOf(node.description).end
        : start;
  return layout.skipSpace(keyword) + 'schema'.length;
}

/** Where a list ends, its closing bracket included. */
export function endOfList({ items, anchor, close }: List, layout: Layout): number {
  const last = endOfLast(items);
  if (last === undefined) return anchor;
  return close ? layout.skipSpace(last) + close.length : last;
}

export function interfacesList(node: Extract<ElementNode, { interfaces?: unknown; name: unknown }>): List {
  const items = ('interfaces' in node && node.interfaces) || [];
  return { items, anchor: spanOf(node.name).end, open: ' implements ', close: '', separator: ' & ' };
}

export function directivesList(node: ElementNode, layout: Layout): List {
  let anchor = afterName(node, layout);
  if ('type' in node) anchor = spanOf(('defaultValue' in node && node.defaultValue) || node.type).end;
  if ('interfaces' in node) anchor = endOfLast(node.interfaces) ?? anchor;
  if (node.kind === Kind.DIRECTIVE_DEFINITION) anchor = endOfList(membersList(node, layout), layout);
  return { items: node.directives ?? [], anchor, open: ' ', close: '', separator: ' ' };
}

/** Fields, enum values, arguments, a union's members, or the roots of a schema definition. */
export function membersList(node: ElementNode, layout: Layout): List {
  if (takesArguments(node))
    return { items: memberNodesOf(node), anchor: afterName(node, layout), ...PARENTHESES };
  const anchor = endOfList(directivesList(node, layout), layout);
  if ('types' in node) return { items: node.types ?? [], anchor, open: ' = ', close: '', separator: ' | ' };
  return {
    items: ('operationTypes' in node && node.operationTypes) || memberNodesOf(node),
    anchor,
    ...BRACES,
  };
}

export function appliedArgumentsList(directive: Extract<ASTNode, { kind: typeof Kind.DIRECTIVE }>): List {
  return { items: directive.arguments ?? [], anchor: spanOf(directive.name).end, ...PARENTHESES };
}

/** The `|` or `&` before an item, if it has one. */
export function markBefore(
  { items, anchor, open, separator }: List,
  index: number,
  layout: Layout,
): Span | undefined {
  const mark = separator.trim();
  if (mark !== '|' && mark !== '&') return undefined;
  const previous = items[index - 1];
  const start = layout.skipSpace(
    previous ? spanOf(previous).end : layout.skipSpace(anchor) + open.trim().length,
  );
  return layout.slice(start, start + 1) === mark ? { start, end: start + 1 } : undefined;
}
