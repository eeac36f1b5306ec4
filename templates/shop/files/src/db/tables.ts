import { sql } from 'drizzle-orm';
import { check, index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { OrderStatus, ShippingAddress } from '../generated/schema.js';
import { CURRENT_TIME } from './columns.js';
import { users } from './users.js';

export { authPasswords, authSessions } from './sign-in.js';
export { users };

export const categories = sqliteTable(
  'categories',
  { id: text('id').primaryKey(), name: text('name').notNull() },
  (table) => [uniqueIndex('categories__name_unique').on(sql`lower(${table.name})`)],
);

export const products = sqliteTable(
  'products',
  {
    id: text('id').primaryKey(),
    name: text('name').notNull(),
    description: text('description'),
    price: integer('price').notNull(),
    stock: integer('stock').notNull(),
    archived: integer('archived', { mode: 'boolean' }).notNull().default(false),
    categoryId: text('category_id').references(() => categories.id, { onDelete: 'set null' }),
  },
  (table) => [
    index('products__category_id').on(table.categoryId, table.id),
    // The rules refuse first, with a better message. This is for code that forgets them.
    check('products__stock', sql`${table.stock} >= 0`),
  ],
);

export const reviews = sqliteTable(
  'reviews',
  {
    id: text('id').primaryKey(),
    rating: integer('rating').notNull(),
    body: text('body'),
    createdAt: text('created_at').notNull().default(CURRENT_TIME),
    authorId: text('author_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    productId: text('product_id')
      .notNull()
      .references(() => products.id, { onDelete: 'cascade' }),
  },
  (table) => [
    uniqueIndex('reviews__author_id_product_id').on(table.authorId, table.productId),
    index('reviews__product_id').on(table.productId, table.id),
  ],
);

export const addresses = sqliteTable(
  'addresses',
  {
    id: text('id').primaryKey(),
    recipient: text('recipient').notNull(),
    street: text('street').notNull(),
    city: text('city').notNull(),
    postalCode: text('postal_code'),
    countryCode: text('country_code').notNull(),
    userId: text('user_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
  },
  (table) => [index('addresses__user_id').on(table.userId, table.id)],
);

export const paymentMethods = sqliteTable(
  'payment_methods',
  {
    id: text('id').primaryKey(),
    label: text('label').notNull(),
    reference: text('reference').notNull(),
    userId: text('user_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
  },
  (table) => [index('payment_methods__user_id').on(table.userId, table.id)],
);

/** An order has copies of its prices, its address and its payment method, so that no later change reaches it. */
export const orders = sqliteTable(
  'orders',
  {
    id: text('id').primaryKey(),
    status: text('status').$type<OrderStatus>().notNull().default('PENDING'),
    subtotal: integer('subtotal').notNull(),
    tax: integer('tax').notNull(),
    total: integer('total').notNull(),
    currency: text('currency').notNull(),
    shippingAddress: text('shipping_address', { mode: 'json' }).$type<ShippingAddress>().notNull(),
    paymentLabel: text('payment_label').notNull(),
    paymentReference: text('payment_reference').notNull(),
    createdAt: text('created_at').notNull().default(CURRENT_TIME),
    customerId: text('customer_id')
      .notNull()
      .references(() => users.id),
  },
  (table) => [
    index('orders__customer_id').on(table.customerId, table.id),
    index('orders__status').on(table.status, table.id),
  ],
);

export const orderItems = sqliteTable(
  'order_items',
  {
    id: text('id').primaryKey(),
    name: text('name').notNull(),
    unitPrice: integer('unit_price').notNull(),
    quantity: integer('quantity').notNull(),
    orderId: text('order_id')
      .notNull()
      .references(() => orders.id, { onDelete: 'cascade' }),
    productId: text('product_id')
      .notNull()
      .references(() => products.id),
  },
  (table) => [
    index('order_items__order_id').on(table.orderId, table.id),
    index('order_items__product_id').on(table.productId, table.orderId),
  ],
);

export const tablesByType = {
  User: users,
  Category: categories,
  Product: products,
  Review: reviews,
  Address: addresses,
  PaymentMethod: paymentMethods,
  Order: orders,
  OrderItem: orderItems,
};
