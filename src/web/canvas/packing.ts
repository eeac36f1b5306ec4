import {
  type Box,
  boundsOf,
  CARD_WIDTH,
  type Card,
  type Edge,
  overlaps,
  type PlacedCard,
  type Point,
  place,
} from './cards.ts';

export const COLUMN_GAP = 76;
export const ROW_GAP = 24;
const COLUMN = CARD_WIDTH + COLUMN_GAP;
const LEAST_GAP = 12;

/** Top to bottom, in as many columns as it takes. */
export function packColumns(heights: readonly number[], columnHeight: number): Point[] {
  let [x, y] = [0, 0];
  return heights.map((height) => {
    if (y > 0 && y + height > columnHeight) [x, y] = [x + COLUMN, 0];
    const point = { x, y };
    y += height + ROW_GAP;
    return point;
  });
}

/** The height of columns that make a block about as wide as a screen is. */
export function screenShapedHeight(heights: readonly number[]): number {
  const total = heights.reduce((sum, height) => sum + height + ROW_GAP, 0);
  return Math.max(640, Math.sqrt((total * COLUMN) / 1.5));
}

/** The space that cards take up. */
export class Ground {
  readonly #columns = new Map<number, Box[]>();

  /** Puts a card at a point or, if that is taken, at the first free place below. */
  drop(card: Card, point: Point): PlacedCard {
    const placed = place(card, point);
    const column = Math.floor(point.x / COLUMN);
    const near = [column - 1, column, column + 1].flatMap((index) => this.#columns.get(index) ?? []);
    for (const other of near.sort((a, b) => a.y - b.y)) {
      if (overlaps(placed, other, LEAST_GAP)) placed.y = other.y + other.height + ROW_GAP;
    }
    this.#columns.set(column, [...(this.#columns.get(column) ?? []), placed]);
    return placed;
  }
}

/** Beside a card that refers to it or that it refers to, or else under all of them. */
export function spotFor(
  name: string,
  edges: readonly Edge[],
  placed: ReadonlyMap<string, PlacedCard>,
): Point {
  const referrer = placed.get(edges.find(({ from, to }) => to === name && placed.has(from))?.from ?? '');
  const target = placed.get(edges.find(({ from, to }) => from === name && placed.has(to))?.to ?? '');
  if (referrer) return { x: referrer.x + COLUMN, y: referrer.y };
  if (target) return { x: target.x - COLUMN, y: target.y };
  const { x, y, height } = boundsOf(placed.values());
  return { x, y: y + height + ROW_GAP };
}

/** One card, with those that refer to it on its left and those that it refers to on its right. */
export function aroundOne(
  centre: Card,
  cards: ReadonlyMap<string, { card: Card }>,
  edges: readonly Edge[],
): Map<string, PlacedCard> {
  const placed = new Map([[centre.name, place(centre, { x: 0, y: -centre.height / 2 })]]);
  const fill = (names: string[], direction: number): void => {
    const side = [...new Set(names)].flatMap((name) =>
      placed.has(name) ? [] : (cards.get(name)?.card ?? []),
    );
    const heights = side.map(({ height }) => height);
    const points = packColumns(heights, screenShapedHeight(heights) * 1.4);
    const { height } = boundsOf(side.map((card, index) => place(card, points[index] as Point)));
    for (const [index, card] of side.entries()) {
      const { x, y } = points[index] as Point;
      placed.set(card.name, place(card, { x: direction * (x + COLUMN + ROW_GAP), y: y - height / 2 }));
    }
  };
  fill(
    edges.filter(({ from }) => from === centre.name).map(({ to }) => to),
    1,
  );
  fill(
    edges.filter(({ to }) => to === centre.name).map(({ from }) => from),
    -1,
  );
  return placed;
}
