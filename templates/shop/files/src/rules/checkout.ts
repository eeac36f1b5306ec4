import { eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow, guardRow, requireWhere } from '../db/lookups.js';
import { addresses, orderItems, orders, paymentMethods, products } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { OrderItemInput, PlaceOrderInput } from '../generated/schema.js';
import type { Batch } from '../lib/batch.js';
import type { Store } from '../lib/store.js';
import { CURRENCY, TAX_PERCENT } from '../settings.js';
import { IS_ON_SALE } from './access.js';
import { between } from './input.js';
import { totalsOf } from './money.js';
import { refuse } from './refusals.js';
import { changeStock } from './stock.js';

interface Line {
  product: Model<'Product'>;
  unitPrice: number;
  quantity: number;
}

const checkItemCount = between('The number of items', 1, 50);
const checkQuantity = between('A quantity', 1, 1000);

export async function placeOrder(
  { auth, newBatch, store }: Context,
  input: PlaceOrderInput,
): Promise<Model<'Order'>> {
  const customer = await auth.requireUser();
  const [lines, { recipient, street, city, postalCode, countryCode }, payment] = await Promise.all([
    linesOf(store, input.items),
    requireWhere(store, addresses, input.addressId, eq(addresses.userId, customer.id)),
    requireWhere(store, paymentMethods, input.paymentMethodId, eq(paymentMethods.userId, customer.id)),
  ]);
  const totals = totalsOf(lines, TAX_PERCENT);
  if ((input.expectedTotal ?? totals.total) !== totals.total)
    refuse('PRICE_CHANGED', `The total is ${totals.total}, and not ${input.expectedTotal}.`, {
      total: totals.total,
    });

  const batch = newBatch();
  const order = batch.insert(orders, {
    ...totals,
    currency: CURRENCY,
    shippingAddress: { recipient, street, city, postalCode, countryCode },
    paymentLabel: payment.label,
    paymentReference: payment.reference,
    customerId: customer.id,
  });
  for (const line of lines) sell(batch, order.id, line);
  await batch.commit();
  return order;
}

/** Items that name the same product become one line. */
async function linesOf(store: Store, items: OrderItemInput[]): Promise<Line[]> {
  checkItemCount(items.length);
  return Promise.all(
    [...Map.groupBy(items, ({ productId }) => productId)].map(async ([productId, same]) => {
      const quantity = checkQuantity(same.reduce((sum, item) => sum + checkQuantity(item.quantity ?? 1), 0));
      const product = await requireWhere(store, products, productId, IS_ON_SALE);
      return { product, unitPrice: product.price, quantity };
    }),
  );
}

function sell(batch: Batch, orderId: string, { product, unitPrice, quantity }: Line): void {
  const { id: productId, name } = product;
  guardRow(batch, products, productId, IS_ON_SALE);
  batch.guard(anyRow(products, eq(products.id, productId), eq(products.price, unitPrice)), () =>
    refuse('PRICE_CHANGED', `The price of ${name} has just changed.`, { productId }),
  );
  changeStock(batch, product, -quantity);
  batch.insert(orderItems, { orderId, productId, name, unitPrice, quantity });
}
