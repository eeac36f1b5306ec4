import { expect, test } from 'vitest';
import { visitor } from './client.js';
import { ADJUST_STOCK, CANCEL, moveThrough, openShop, stock, UPDATE_PRODUCT } from './shop.js';

const STATUS = 'subscription ($id: ID) { orderStatusChanged(orderId: $id) { id status } }';
const STOCK = 'subscription ($id: ID) { productStockChanged(productId: $id) { id stock } }';

test('a customer follows one order through its statuses', async () => {
  const { admin, customer, mug } = await openShop();
  const order = await customer.buy(mug);
  await using events = await customer.subscribe(STATUS, order);
  await customer.run(CANCEL, await customer.buy(mug));
  for (const status of ['PAID', 'SHIPPED', 'DELIVERED']) {
    await moveThrough(admin, order, [status]);
    expect(await events.next()).toEqual({ id: order.id, status });
  }
});

test("a customer hears of nobody else's orders, and an administrator of all", async () => {
  const { admin, customer, rival, mug } = await openShop();
  const [theirs, own] = [await rival.buy(mug), await customer.buy(mug)];
  await using prying = await customer.subscribe(STATUS, theirs);
  await using anonymous = await visitor.subscribe(STATUS);
  expect([await prying.next(), await anonymous.next()]).toEqual(['NOT_FOUND', 'UNAUTHENTICATED']);

  await using some = await customer.subscribe(STATUS);
  await using all = await admin.subscribe(STATUS);
  for (const order of [theirs, own]) await moveThrough(admin, order, ['PAID']);
  expect(await some.next()).toMatchObject({ id: own.id });
  expect([await all.next(), await all.next()]).toMatchObject([{ id: theirs.id }, { id: own.id }]);
});

test('a customer who has signed out hears no more', async () => {
  const { admin, customer, mug } = await openShop();
  const order = await customer.buy(mug);
  await using events = await customer.subscribe(STATUS);
  await customer.run('mutation { logout { id } }');
  await moveThrough(admin, order, ['PAID']);
  expect([await events.next(), await events.next()]).toEqual(['UNAUTHENTICATED', 'ENDED']);
});

test("anyone follows a product's stock through a sale, a cancellation and a delivery", async () => {
  const { admin, customer, mug } = await openShop();
  await using events = await visitor.subscribe(STOCK, mug);
  await customer.buy(await stock(admin));
  await admin.run(UPDATE_PRODUCT, { ...mug, input: { price: 900 } });
  const order = await customer.buy(mug, 2);
  expect(await events.next()).toEqual({ ...mug, stock: 3 });
  await customer.run(CANCEL, order);
  expect(await events.next()).toEqual({ ...mug, stock: 5 });
  await admin.run(ADJUST_STOCK, { ...mug, amount: 10 });
  expect(await events.next()).toEqual({ ...mug, stock: 15 });
});

test('the stock of an archived product is not heard of', async () => {
  const { admin, mug } = await openShop();
  const archived = await admin.run(UPDATE_PRODUCT, { ...(await stock(admin)), input: { archived: true } });
  await using events = await visitor.subscribe(STOCK);
  for (const product of [archived, mug]) await admin.run(ADJUST_STOCK, { ...product, amount: 1 });
  expect(await events.next()).toEqual({ ...mug, stock: 6 });
});
