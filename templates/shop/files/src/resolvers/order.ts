import { and } from 'drizzle-orm';
import type { Context } from '../context.js';
import { findWhere } from '../db/lookups.js';
import { relations } from '../db/relations.js';
import { orders, users } from '../db/tables.js';
import type { Model, Resolvers } from '../generated/resolvers.js';
import { equals } from '../lib/filters.js';
import { noSuchRow } from '../lib/rows.js';
import { eventsIn } from '../lib/write.js';
import { ordersVisibleTo } from '../rules/access.js';
import { placeOrder } from '../rules/checkout.js';
import { moveOrder } from '../rules/order-status.js';
import { findProduct } from './product.js';

async function findOrder({ auth, store }: Context, id: string): Promise<Model<'Order'> | null> {
  return findWhere(store, orders, id, ordersVisibleTo(await auth.requireUser()));
}

export const orderResolvers: Resolvers<Context> = {
  Query: {
    async orders(_, { status, ...page }, { auth, store }) {
      const where = and(ordersVisibleTo(await auth.requireUser()), equals(orders.status, status));
      return store.page(orders, { where, reverse: true, ...page }).rows();
    },

    order: (_, { id }, context) => findOrder(context, id),
  },

  Mutation: {
    placeOrder: (_, { input }, context) => placeOrder(context, input),
    updateOrderStatus: (_, { id, status }, context) => moveOrder(context, id, status),
    cancelOrder: (_, { id }, context) => moveOrder(context, id, 'CANCELLED'),
  },

  Subscription: {
    orderStatusChanged: {
      async subscribe(_, { orderId }, context) {
        if (orderId && !(await findOrder(context, orderId))) noSuchRow(orders, orderId);
        return context.listen(async function* (write) {
          for (const { row, touches } of eventsIn(write, orders, 'updated')) {
            if (!touches('status') || (orderId && orderId !== row.id)) continue;
            const order = await findOrder(context, row.id);
            if (order) yield order;
          }
        });
      },
      resolve: (order) => order,
    },
  },

  Order: {
    items: (order, _args, { store }) => store.related(relations.Order.items, order.id).rows(),
    customer: (order, _args, { store }) => store.require(users, order.customerId),
  },

  OrderItem: {
    product: (item, _args, context) => findProduct(context, item.productId),
  },
};
