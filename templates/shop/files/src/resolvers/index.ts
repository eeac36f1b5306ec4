import type { Context } from '../context.js';
import type { Resolvers } from '../generated/resolvers.js';
import { timeScalar } from '../lib/scalars.js';
import { accountResolvers } from './account.js';
import { categoryResolvers } from './category.js';
import { customerDetailResolvers } from './customer-details.js';
import { orderResolvers } from './order.js';
import { pagesResolvers } from './pages.js';
import { productResolvers } from './product.js';
import { reviewResolvers } from './review.js';
import { userResolvers } from './user.js';

export const resolvers: Resolvers<Context>[] = [
  { DateTime: timeScalar('DateTime') },
  accountResolvers,
  userResolvers,
  customerDetailResolvers,
  categoryResolvers,
  productResolvers,
  reviewResolvers,
  orderResolvers,
  pagesResolvers,
];
