import type { Context } from '../context.js';
import { products } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { CreateProductInput, UpdateProductInput } from '../generated/schema.js';
import { ifGiven } from '../lib/values.js';
import { between, text } from './input.js';
import { MAX_AMOUNT } from './money.js';
import { MAX_STOCK } from './stock.js';

type Product = Model<'Product'>;

const checkName = text('A name', 200);
const checkDescription = text('A description', 10_000);
const checkPrice = between('A price', 0, MAX_AMOUNT);
const checkStock = between('Stock', 0, MAX_STOCK);

export async function createProduct({ newBatch }: Context, input: CreateProductInput): Promise<Product> {
  const batch = newBatch();
  const product = batch.insert(products, {
    name: checkName(input.name),
    description: ifGiven(input.description, checkDescription),
    price: checkPrice(input.price),
    stock: checkStock(input.stock ?? 0),
    categoryId: input.categoryId,
  });
  await batch.commit();
  return product;
}

export async function updateProduct(
  { newBatch, store }: Context,
  id: string,
  input: UpdateProductInput,
): Promise<Product> {
  const batch = newBatch();
  const product = batch.update(products, await store.require(products, id), {
    name: ifGiven(input.name, checkName),
    description: ifGiven(input.description, checkDescription),
    price: ifGiven(input.price, checkPrice),
    archived: input.archived,
    categoryId: input.categoryId,
  });
  await batch.commit();
  return product;
}
