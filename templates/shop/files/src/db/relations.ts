import { Relation } from '../lib/relation.js';
import { categories, orderItems, orders, products, reviews } from './tables.js';

export const relations = {
  Category: { products: new Relation(categories, products, [products.categoryId, products.id]) },
  Product: { reviews: new Relation(products, reviews, [reviews.productId, reviews.id]) },
  Order: { items: new Relation(orders, orderItems, [orderItems.orderId, orderItems.id]) },
};
