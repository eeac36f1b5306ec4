import { eq } from 'drizzle-orm';
import type { Account } from '../db/accounts.js';
import { orders, products } from '../db/tables.js';
import type { Condition } from '../lib/filters.js';

export const isAdmin = (user: Account | null): boolean => user?.role === 'ADMIN';

export const IS_ON_SALE = eq(products.archived, false);

/** Every read of products has this condition. */
export const productsVisibleTo = (user: Account | null): Condition =>
  isAdmin(user) ? undefined : IS_ON_SALE;

/** Every read of orders has this condition. */
export const ordersVisibleTo = (user: Account): Condition =>
  isAdmin(user) ? undefined : eq(orders.customerId, user.id);
