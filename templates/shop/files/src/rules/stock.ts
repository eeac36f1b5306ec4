import { eq, gte, lte } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow } from '../db/lookups.js';
import { products } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import { type Batch, plus } from '../lib/batch.js';
import { fail } from '../lib/errors.js';
import { refuse } from './refusals.js';

type Product = Model<'Product'>;

/** Well below what an Int holds, so that a cancelled order always has room to come back. */
export const MAX_STOCK = 1_000_000_000;

/** D1 checks and counts in one step, so that no two orders get the same item. */
export function changeStock(batch: Batch, product: Product, amount: number): Product {
  if (amount < 0)
    batch.guard(anyRow(products, eq(products.id, product.id), gte(products.stock, -amount)), () =>
      refuse('OUT_OF_STOCK', `There is not enough of ${product.name} in stock.`, { productId: product.id }),
    );
  return batch.update(products, product, { stock: plus(products.stock, amount) });
}

export async function adjustStock(
  { newBatch, store }: Context,
  id: string,
  amount: number,
): Promise<Product> {
  const batch = newBatch();
  const product = changeStock(batch, await store.require(products, id), amount);
  if (amount > 0)
    batch.guard(anyRow(products, eq(products.id, id), lte(products.stock, MAX_STOCK)), () =>
      fail('VALIDATION_FAILED', `Stock can be at most ${MAX_STOCK}.`),
    );
  await batch.commit();
  return product;
}
