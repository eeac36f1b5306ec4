import { Graph, layout } from '@dagrejs/dagre';
import { boundsOf, CARD_WIDTH, type Point } from './cards.ts';
import { COLUMN_GAP, packColumns, ROW_GAP, screenShapedHeight } from './packing.ts';

export interface Shape {
  name: string;
  height: number;
  role: 'root' | 'input' | 'other';
  /** The shapes that its fields lead to, and those that its arguments take, each once. */
  targets: string[];
  takes: string[];
}

/** Layered layout takes seconds beyond this many edges, and gives a picture too tall to read. */
const MOST_LAYERED_EDGES = 160;

/** A position for each shape, by name. Data flows from left to right: inputs, then roots, then what they return. */
export function layOut(shapes: readonly Shape[]): Map<string, Point> {
  const whole = shapes.map((shape) => ({
    ...shape,
    targets: [...new Set([...shape.targets, ...shape.takes])],
  }));
  const edgeCount = whole.reduce((sum, { targets }) => sum + targets.length, 0);
  if (edgeCount > MOST_LAYERED_EDGES) return inColumns(walk(whole).order, { x: 0, y: 0 });

  const { order, forward } = walk(
    shapes.map((shape) => (shape.role === 'input' ? { ...shape, targets: [] } : shape)),
  );
  const settled = new Set(forward.flat());
  for (const { name, role, targets, takes } of shapes) {
    for (const taken of role === 'input' ? targets : takes)
      if (!settled.has(taken)) forward.push([taken, name]);
  }
  const linked = new Set(forward.flat());
  const positions = inLayers(
    order.filter(({ name }) => linked.has(name)),
    forward,
  );
  const bounds = boundsOf(
    order.flatMap(({ name, height }) =>
      positions.has(name) ? { ...(positions.get(name) as Point), width: CARD_WIDTH, height } : [],
    ),
  );
  const loose = order.filter(({ name }) => !linked.has(name));
  return new Map([...positions, ...inColumns(loose, { x: bounds.x, y: bounds.y + bounds.height + ROW_GAP })]);
}

/**
 * Goes outwards from the roots. `forward` has the edges that lead one step further out, so that a type stands as
 * near to a root as it can, and `order` has each type followed by those that it led to.
 */
function walk(shapes: readonly Shape[]): { order: Shape[]; forward: [string, string][] } {
  const byName = new Map(shapes.map((shape) => [shape.name, shape]));
  const depths = new Map<string, number>();
  const found = new Map<Shape, Shape[]>();
  const forward: [string, string][] = [];
  const order: Shape[] = [];
  const targeted = new Set(shapes.flatMap(({ targets }) => targets));
  const sources = shapes.filter(({ name }) => !targeted.has(name));

  for (const group of [
    shapes.filter(({ role }) => role === 'root'),
    sources,
    ...shapes.map((shape) => [shape]),
  ]) {
    const starts = group.filter(({ name }) => !depths.has(name));
    for (const { name } of starts) depths.set(name, 0);
    const queue = [...starts];
    for (const shape of queue) {
      const next = (depths.get(shape.name) as number) + 1;
      const fresh = shape.targets
        .filter((name) => !depths.has(name))
        .map((name) => byName.get(name) as Shape);
      for (const { name } of fresh) depths.set(name, next);
      for (const name of shape.targets)
        if ((depths.get(name) as number) >= next) forward.push([shape.name, name]);
      found.set(shape, fresh);
      queue.push(...fresh);
    }
    const stack = starts.toReversed();
    for (let shape = stack.pop(); shape; shape = stack.pop()) {
      order.push(shape);
      stack.push(...(found.get(shape) ?? []).toReversed());
    }
  }
  return { order, forward };
}

function inLayers(shapes: readonly Shape[], edges: readonly [string, string][]): Map<string, Point> {
  // By index, since the graph keeps its nodes in plain objects and a type can be called `constructor`.
  const ids = new Map(shapes.map(({ name }, index) => [name, `n${index}`]));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: ROW_GAP, ranksep: COLUMN_GAP, edgesep: 4 });
  for (const { name, height } of shapes)
    graph.setNode(ids.get(name) as string, { width: CARD_WIDTH, height });
  for (const [from, to] of edges) graph.setEdge(ids.get(from) as string, ids.get(to) as string, {});
  layout(graph);
  return new Map(
    shapes.map(({ name, height }) => {
      const { x, y } = graph.node(ids.get(name) as string);
      return [name, { x: Math.round(x - CARD_WIDTH / 2), y: Math.round(y - height / 2) }];
    }),
  );
}

function inColumns(shapes: readonly Shape[], origin: Point): Map<string, Point> {
  const heights = shapes.map(({ height }) => height);
  const points = packColumns(heights, screenShapedHeight(heights));
  return new Map(
    points.map(({ x, y }, index) => [(shapes[index] as Shape).name, { x: origin.x + x, y: origin.y + y }]),
  );
}
