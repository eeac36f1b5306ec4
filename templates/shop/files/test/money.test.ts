import { expect, test } from 'vitest';
import { MAX_AMOUNT, totalsOf } from '../src/rules/money.js';

test.each([
  { subtotal: 1000, percent: 0, tax: 0 },
  { subtotal: 1000, percent: 25, tax: 250 },
  { subtotal: 10_000, percent: 8.875, tax: 888 },
  { subtotal: 4, percent: 10, tax: 0 },
  // In floating point this is 61.49999999999999.
  { subtotal: 1500, percent: 4.1, tax: 62 },
])('$percent% of $subtotal is $tax', ({ subtotal, percent, tax }) => {
  expect(totalsOf([{ unitPrice: subtotal, quantity: 1 }], percent)).toEqual({
    subtotal,
    tax,
    total: subtotal + tax,
  });
});

test('tax is rounded once, and not for each line', () => {
  const line = { unitPrice: 2, quantity: 2 };
  expect(totalsOf([line, line, line], 10)).toEqual({ subtotal: 12, tax: 1, total: 13 });
});

test('a total that does not fit is refused, also if only its tax is too much', () => {
  const lines = [{ unitPrice: MAX_AMOUNT, quantity: 1 }];
  expect(totalsOf(lines, 0).total).toBe(MAX_AMOUNT);
  expect(() => totalsOf(lines, 0.01)).toThrow('at most');
});
