import type { TypeInfo } from '../../engine/index.ts';
import { childrenOf, type Definitions } from '../../engine/language/definitions.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export const CARD_WIDTH = 240;
export const HEADER_HEIGHT = 32;
export const ROW_HEIGHT = 21;
const CARD_PADDING = 5;
/** More would make a card into a wall, so they wait until it is unfolded. */
const MAX_ROWS = 16;

export interface Row {
  /** What a click on it selects. */
  coordinate: string;
  name: string;
  type: string;
  hasArguments: boolean;
  isDeprecated: boolean;
}

export interface Link {
  to: string;
  /** The index of the row that it leaves from, or -1 for the header. */
  row: number;
  kind: 'field' | 'argument' | 'implements';
}

/** How a type is drawn. */
export interface Card {
  name: string;
  type: TypeInfo;
  rows: Row[];
  /** A long card ends in a row that folds or unfolds it. */
  fold: { hiddenRows: number } | undefined;
  height: number;
  /** To any name, whether or not it has a card. */
  links: Link[];
}

export interface PlacedCard extends Box {
  card: Card;
}

export interface Edge extends Link {
  from: string;
}

const cardsByType = new WeakMap<TypeInfo, Card>();

/** A type that has not changed keeps its card, so that it is not drawn again. */
export function cardsOf(definitions: Definitions, unfolded: ReadonlySet<string>): Card[] {
  return [...definitions.values()].flatMap((type) => {
    if (type.kind === 'DIRECTIVE') return [];
    if (unfolded.has(type.name)) return cardOf(type, true);
    if (!cardsByType.has(type)) cardsByType.set(type, cardOf(type, false));
    return cardsByType.get(type) as Card;
  });
}

/** Lines to scalars would say little and cross everything. */
export function edgesOf(cards: readonly Card[]): Edge[] {
  const targets = new Set(cards.filter(({ type }) => type.kind !== 'SCALAR').map(({ name }) => name));
  return cards.flatMap(({ name, links }) =>
    links.filter(({ to }) => targets.has(to)).map((link) => ({ ...link, from: name })),
  );
}

export function rowTop(index: number): number {
  return HEADER_HEIGHT + CARD_PADDING + index * ROW_HEIGHT;
}

export function place(card: Card, { x, y }: Point): PlacedCard {
  return { card, x, y, width: CARD_WIDTH, height: card.height };
}

export function overlaps(a: Box, b: Box, gap = 0): boolean {
  return (
    a.x < b.x + b.width + gap &&
    b.x < a.x + a.width + gap &&
    a.y < b.y + b.height + gap &&
    b.y < a.y + a.height + gap
  );
}

export function boundsOf(boxes: Iterable<Box>, margin = 0): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x + width),
      Math.max(bottom, y + height),
    ];
  }
  if (left === Infinity) [left, top, right, bottom] = [0, 0, 0, 0];
  return {
    x: left - margin,
    y: top - margin,
    width: right - left + 2 * margin,
    height: bottom - top + 2 * margin,
  };
}

function cardOf(type: TypeInfo, isUnfolded: boolean): Card {
  const rows: Row[] = [
    ...type.members.map((name) => ({
      coordinate: type.name,
      name,
      type: '',
      hasArguments: false,
      isDeprecated: false,
    })),
    ...childrenOf(type).map((member) => ({
      coordinate: member.coordinate,
      name: member.name,
      type: member.type ?? '',
      hasArguments: Boolean(member.arguments?.length),
      isDeprecated: member.deprecationReason !== null,
    })),
  ];
  const isLong = rows.length > MAX_ROWS + 1;
  const shown = isLong && !isUnfolded ? MAX_ROWS : rows.length;
  const links = new Map<string, Link>();
  const link = (to: string, index: number, kind: Link['kind']): void => {
    const row = Math.min(index, shown);
    if (!links.has(`${row} ${to}`)) links.set(`${row} ${to}`, { to, row, kind });
  };
  for (const name of type.interfaces) link(name, -1, 'implements');
  for (const [index, name] of type.members.entries()) link(name, index, 'field');
  for (const [index, field] of type.fields.entries()) {
    link(field.namedType, index, 'field');
    for (const { namedType } of field.arguments) link(namedType, index, 'argument');
  }
  const lines = shown + Number(isLong);
  return {
    name: type.name,
    type,
    rows: rows.slice(0, shown),
    fold: isLong ? { hiddenRows: rows.length - shown } : undefined,
    height: HEADER_HEIGHT + (lines && lines * ROW_HEIGHT + 2 * CARD_PADDING),
    links: [...links.values()],
  };
}
