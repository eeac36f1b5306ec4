import { expect, test } from 'vitest';
import { combine } from '../../src/web/panel/combine.ts';

test.each([
  ['are apart', 'A cat.', 'A big cat.', 'A cat. It sleeps.', 'A big cat. It sleeps.'],
  ['add at one place', 'A', 'A cat', 'A dog', 'A cat dog'],
  ['overlap', 'A cat.', 'A dog.', 'A cow.', 'A cow.'],
  [
    'stand on both sides of the other',
    'A cat sat.',
    'The cat sat down.',
    'A black cat sat.',
    'The black cat sat down.',
  ],
  ['go on after a space', 'Start. So ', 'StaXrt. So ', 'Start. So on', 'StaXrt. So on'],
  ['differ by a line break that the text did not keep', 'A\n', 'A', 'A\nB', 'A\nB'],
])('two edits of a description that %s', (_, base, theirs, own, expected) => {
  expect(combine(base, theirs, own)).toBe(expected);
});
