import type { Context } from '../context.js';
import { relations } from '../db/relations.js';
import { products, reviews, users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { addReview, deleteReview } from '../rules/reviews.js';
import { findProduct } from './product.js';

export const reviewResolvers: Resolvers<Context> = {
  Mutation: {
    addReview: (_, { input }, context) => addReview(context, input),
    deleteReview: (_, { id }, context) => deleteReview(context, id),
  },

  Product: {
    reviews: ({ id }, page, { store }) =>
      store.related(relations.Product.reviews, id, { reverse: true, ...page }).rows(),
    reviewCount: ({ id }, _args, { store }) => store.related(relations.Product.reviews, id).total(),
    averageRating: ({ id }, _args, { store }) =>
      store.compute(products, id, relations.Product.reviews.average(reviews.rating)),
  },

  Review: {
    author: (review, _args, { store }) => store.require(users, review.authorId),
    product: (review, _args, context) => findProduct(context, review.productId),
  },
};
