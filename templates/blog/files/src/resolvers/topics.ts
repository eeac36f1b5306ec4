import { eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { categories, tags } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import type { Window } from '../lib/page.js';
import type { Row } from '../lib/rows.js';
import { alphabetical } from '../lib/sorting.js';
import { text } from '../rules/input.js';

/** Categories and tags differ only in how posts refer to them. */
type Topics = typeof categories | typeof tags;

const checkName = text('A name', 50);

function list({ store }: Context, table: Topics, page: Window): Promise<Row<Topics>[]> {
  return store.page(table, { orderBy: [{ by: alphabetical(table.name) }], ...page }).rows();
}

async function create({ newBatch }: Context, table: Topics, name: string): Promise<Row<Topics>> {
  const batch = newBatch();
  const topic = batch.insert(table, { name: checkName(name) });
  await batch.commit();
  return topic;
}

async function remove({ newBatch, store }: Context, table: Topics, id: string): Promise<Row<Topics>> {
  const topic = await store.require(table, id);
  const batch = newBatch();
  // `batch.delete` would read every post in it, for subscriptions that have no use for them.
  batch.also(store.db.delete(table).where(eq(table.id, id)));
  await batch.commit();
  return topic;
}

export const topicResolvers: Resolvers<Context> = {
  Query: {
    categories: (_, page, context) => list(context, categories, page),
    tags: (_, page, context) => list(context, tags, page),
  },

  Mutation: {
    createCategory: (_, { name }, context) => create(context, categories, name),
    deleteCategory: (_, { id }, context) => remove(context, categories, id),
    createTag: (_, { name }, context) => create(context, tags, name),
    deleteTag: (_, { id }, context) => remove(context, tags, id),
  },
};
