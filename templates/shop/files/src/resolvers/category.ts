import { eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { relations } from '../db/relations.js';
import { categories } from '../db/tables.js';
import type { Model, Resolvers } from '../generated/resolvers.js';
import type { Page, Window } from '../lib/page.js';
import { alphabetical } from '../lib/sorting.js';
import { productsVisibleTo } from '../rules/access.js';
import { text } from '../rules/input.js';
import { PRODUCT_ORDERS } from './product.js';

const checkName = text('A name', 50);

async function productsIn(
  { auth, store }: Context,
  id: string,
  page?: Window,
): Promise<Page<Model<'Product'>>> {
  const where = productsVisibleTo(await auth.user());
  return store.related(relations.Category.products, id, { where, orderBy: PRODUCT_ORDERS.NAME_ASC, ...page });
}

export const categoryResolvers: Resolvers<Context> = {
  Query: {
    categories: (_, page, { store }) =>
      store.page(categories, { orderBy: [{ by: alphabetical(categories.name) }], ...page }).rows(),
  },

  Mutation: {
    async createCategory(_, { name }, { newBatch }) {
      const batch = newBatch();
      const category = batch.insert(categories, { name: checkName(name) });
      await batch.commit();
      return category;
    },

    async deleteCategory(_, { id }, { newBatch, store }) {
      const category = await store.require(categories, id);
      const batch = newBatch();
      // `batch.delete` would read every product in it, for subscriptions that have no use for them.
      batch.also(store.db.delete(categories).where(eq(categories.id, id)));
      await batch.commit();
      return category;
    },
  },

  Category: {
    products: async ({ id }, page, context) => (await productsIn(context, id, page)).rows(),
    productCount: async ({ id }, _args, context) => (await productsIn(context, id)).total(),
  },
};
