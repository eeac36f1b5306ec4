import { expect, test } from 'vitest';
import { layOut } from '../../src/web/canvas/auto-layout.ts';
import { CARD_WIDTH, overlaps } from '../../src/web/canvas/cards.ts';
import { Ground } from '../../src/web/canvas/packing.ts';
import { forRandom } from '../support/random/dice.ts';

const overlapping = (boxes) =>
  boxes.filter((box, index) => boxes.slice(0, index).some((other) => overlaps(box, other)));

test('a layout gives every type a place of its own, whatever the cycles and the names', () =>
  forRandom(60, (dice) => {
    const names = [
      'constructor',
      '__proto__',
      ...Array.from({ length: dice.pick([1, 12, 150]) }, (_, index) => `T${index}`),
    ];
    const shapes = names.map((name) => ({
      name,
      height: 32 + dice.below(400),
      role: dice.pick(['root', 'input', 'other', 'other', 'other']),
      takes: dice.some(names, 1 / names.length).filter((target) => target !== name),
      targets: dice.some(names, 2 / names.length).filter((target) => target !== name),
    }));
    const points = layOut(shapes);
    const boxes = shapes.map(({ name, height }) => ({ ...points.get(name), width: CARD_WIDTH, height }));
    expect(boxes.filter(({ x, y }) => !Number.isFinite(x + y))).toEqual([]);
    expect(overlapping(boxes)).toEqual([]);
  }));

test('inputs stand to the left of a root, and types to its right in the order that it reaches them', () => {
  const shape = (name, role, targets, takes = []) => ({ name, height: 100, role, targets, takes });
  const points = layOut([
    shape('Comment', 'other', ['Post']),
    shape('Post', 'other', ['Comment']),
    shape('Query', 'root', ['Post'], ['Filter']),
    shape('Filter', 'input', []),
  ]);
  expect([...points].sort(([, a], [, b]) => a.x - b.x).map(([name]) => name)).toEqual([
    'Filter',
    'Query',
    'Post',
    'Comment',
  ]);
});

test('cards that are dropped anywhere never cover one another', () =>
  forRandom(60, (dice) => {
    const ground = new Ground();
    const drop = () =>
      ground.drop({ height: 32 + dice.below(300) }, { x: dice.below(900) - 450, y: dice.below(600) });
    expect(overlapping(Array.from({ length: 30 }, drop))).toEqual([]);
  }));
