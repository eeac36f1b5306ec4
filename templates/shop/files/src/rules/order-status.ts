import { eq, inArray } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow, requireWhere } from '../db/lookups.js';
import { relations } from '../db/relations.js';
import { orders, products } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { OrderStatus, Role } from '../generated/schema.js';
import type { Batch } from '../lib/batch.js';
import type { Store } from '../lib/store.js';
import { ordersVisibleTo } from './access.js';
import { refuse } from './refusals.js';
import { changeStock } from './stock.js';

/** For each role: the statuses that it can give an order, and those that the order must then have. */
const STEPS: Record<Role, Partial<Record<OrderStatus, OrderStatus[]>>> = {
  ADMIN: { PAID: ['PENDING'], SHIPPED: ['PAID'], DELIVERED: ['SHIPPED'], CANCELLED: ['PENDING', 'PAID'] },
  // Cancelling a paid order takes a refund, which is the shop's to make.
  CUSTOMER: { CANCELLED: ['PENDING'] },
};

export async function moveOrder(
  { auth, newBatch, store }: Context,
  id: string,
  status: OrderStatus,
): Promise<Model<'Order'>> {
  const user = await auth.requireUser();
  const order = await requireWhere(store, orders, id, ordersVisibleTo(user));
  const from =
    STEPS[user.role][status] ?? refuse('ILLEGAL_STATUS_CHANGE', `You cannot make an order ${status}.`);

  const batch = newBatch();
  // Of two cancellations at once only one passes this, so the stock comes back once.
  batch.guard(anyRow(orders, eq(orders.id, id), inArray(orders.status, from)), () =>
    refuse('ILLEGAL_STATUS_CHANGE', `You can make an order ${status} only while it is ${from.join(' or ')}.`),
  );
  const moved = batch.update(orders, order, { status });
  if (status === 'CANCELLED') await returnStock(store, batch, id);
  await batch.commit();
  return moved;
}

async function returnStock(store: Store, batch: Batch, orderId: string): Promise<void> {
  const items = await store.related(relations.Order.items, orderId).rows();
  await Promise.all(
    items.map(async ({ productId, quantity }) =>
      changeStock(batch, await store.require(products, productId), quantity),
    ),
  );
}
