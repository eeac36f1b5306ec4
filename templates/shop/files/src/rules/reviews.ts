import { eq, not } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow, requireWhere } from '../db/lookups.js';
import { orderItems, orders, products, reviews } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { ReviewInput } from '../generated/schema.js';
import { fail } from '../lib/errors.js';
import { ifGiven } from '../lib/values.js';
import { IS_ON_SALE, isAdmin } from './access.js';
import { between, text } from './input.js';

type Review = Model<'Review'>;

const checkRating = between('A rating', 1, 5);
const checkBody = text('A review', 5000);

export async function addReview(
  { auth, newBatch, store }: Context,
  { productId, rating, body }: ReviewInput,
): Promise<Review> {
  const { id: authorId } = await auth.requireUser();
  await requireWhere(store, products, productId, IS_ON_SALE);
  const hasProduct = anyRow(
    orderItems,
    eq(orderItems.orderId, orders.id),
    eq(orderItems.productId, productId),
  );

  const batch = newBatch();
  batch.guard(
    anyRow(orders, eq(orders.customerId, authorId), eq(orders.status, 'DELIVERED'), hasProduct),
    () => fail('FORBIDDEN', 'You can review only a product that was delivered to you.'),
  );
  batch.guard(not(anyRow(reviews, eq(reviews.authorId, authorId), eq(reviews.productId, productId))), () =>
    fail('CONFLICT', 'You have reviewed this product. Delete that review to write another.'),
  );
  const review = batch.insert(reviews, {
    authorId,
    productId,
    rating: checkRating(rating),
    body: ifGiven(body, checkBody),
  });
  await batch.commit();
  return review;
}

export async function deleteReview({ auth, newBatch, store }: Context, id: string): Promise<Review> {
  const user = await auth.requireUser();
  const review = await store.require(reviews, id);
  if (review.authorId !== user.id && !isAdmin(user))
    fail('FORBIDDEN', 'Only its author or an administrator can delete a review.');
  const batch = newBatch();
  batch.delete(reviews, review);
  await batch.commit();
  return review;
}
