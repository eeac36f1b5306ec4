import { and } from 'drizzle-orm';
import type { Context } from '../context.js';
import { findWhere } from '../db/lookups.js';
import { categories, products } from '../db/tables.js';
import type { Model, Resolvers } from '../generated/resolvers.js';
import type { ProductOrder } from '../generated/schema.js';
import { compare, equals, search } from '../lib/filters.js';
import { alphabetical, type SortTerm } from '../lib/sorting.js';
import { eventsIn } from '../lib/write.js';
import { productsVisibleTo } from '../rules/access.js';
import { createProduct, updateProduct } from '../rules/products.js';
import { adjustStock } from '../rules/stock.js';
import { CURRENCY } from '../settings.js';

export const PRODUCT_ORDERS: Record<ProductOrder, SortTerm[]> = {
  NAME_ASC: [{ by: alphabetical(products.name) }],
  PRICE_ASC: [{ by: products.price }],
  PRICE_DESC: [{ by: products.price, descending: true }],
};

export async function findProduct({ auth, store }: Context, id: string): Promise<Model<'Product'> | null> {
  return findWhere(store, products, id, productsVisibleTo(await auth.user()));
}

export const productResolvers: Resolvers<Context> = {
  Query: {
    async products(_, { filter, orderBy, ...page }, { auth, store }) {
      const where = and(
        productsVisibleTo(await auth.user()),
        search([products.name, products.description], filter?.search),
        equals(products.categoryId, filter?.categoryId),
        compare(products.price, '>=', filter?.minPrice),
        compare(products.price, '<=', filter?.maxPrice),
        compare(products.stock, '>=', filter?.minStock),
      );
      return store.page(products, { where, orderBy: PRODUCT_ORDERS[orderBy ?? 'NAME_ASC'], ...page });
    },

    product: (_, { id }, context) => findProduct(context, id),
  },

  Mutation: {
    createProduct: (_, { input }, context) => createProduct(context, input),
    updateProduct: (_, { id, input }, context) => updateProduct(context, id, input),
    adjustStock: (_, { productId, amount }, context) => adjustStock(context, productId, amount),
  },

  Subscription: {
    productStockChanged: {
      subscribe: (_, { productId }, context) =>
        context.listen(async function* (write) {
          for (const { row, touches } of eventsIn(write, products, 'updated')) {
            if (!touches('stock') || (productId && productId !== row.id)) continue;
            // Read again, since the writes of two orders can be heard in either order.
            const product = await findProduct(context, row.id);
            if (product) yield product;
          }
        }),
      resolve: (product) => product,
    },
  },

  Product: {
    currency: () => CURRENCY,
    category: (product, _args, { store }) => store.find(categories, product.categoryId),
  },
};
