import { refuse } from './refusals.js';

/** The most that a GraphQL Int holds. */
export const MAX_AMOUNT = 2 ** 31 - 1;

const MILLION = 1_000_000n;

export interface Totals {
  subtotal: number;
  tax: number;
  total: number;
}

/** In whole numbers throughout. Tax is rounded once for the order, with a half going up. */
export function totalsOf(lines: { unitPrice: number; quantity: number }[], taxPercent: number): Totals {
  const subtotal = lines.reduce(
    (sum, { unitPrice, quantity }) => sum + BigInt(unitPrice) * BigInt(quantity),
    0n,
  );
  const taxPerMillion = BigInt(Math.round(taxPercent * 10_000));
  const tax = (subtotal * taxPerMillion + MILLION / 2n) / MILLION;
  const total = subtotal + tax;
  if (total > MAX_AMOUNT)
    refuse('AMOUNT_TOO_LARGE', `An order's total can be at most ${MAX_AMOUNT} minor units.`);
  return { subtotal: Number(subtotal), tax: Number(tax), total: Number(total) };
}
