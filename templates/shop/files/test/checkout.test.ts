import { describe, expect, test } from 'vitest';
import { MAX_AMOUNT, totalsOf } from '../src/rules/money.js';
import { CURRENCY, TAX_PERCENT } from '../src/settings.js';
import { visitor } from './client.js';
import {
  ADDRESS,
  ADJUST_STOCK,
  CARD,
  openShop,
  PLACE_ORDER,
  stock,
  stockOf,
  UPDATE_PRODUCT,
} from './shop.js';

const totalsFor = (subtotal: number) => totalsOf([{ unitPrice: subtotal, quantity: 1 }], TAX_PERCENT);

describe('prices', () => {
  test('the server works out the totals, and takes the goods out of stock', async () => {
    const { admin, customer, mug } = await openShop();
    const spoon = await stock(admin, { name: 'Spoon', price: 199 });
    const order = await customer.run(
      PLACE_ORDER,
      customer.basket([
        [mug, 2],
        [spoon, 3],
      ]),
    );
    expect(order).toMatchObject({ status: 'PENDING', currency: CURRENCY, ...totalsFor(2597) });
    expect([await stockOf(mug), await stockOf(spoon)]).toEqual([3, 2]);
  });

  test('an order keeps its prices, names, address and payment method', async () => {
    const { admin, customer, mug } = await openShop();
    await customer.buy(mug, 2);
    await admin.run(UPDATE_PRODUCT, { ...mug, input: { name: 'Beaker', price: 5000 } });
    await customer.run(`mutation {
      deleteAddress(id: "${customer.addressId}") { id }
      deletePaymentMethod(id: "${customer.paymentMethodId}") { id }
    }`);
    const [order] = await customer.run<object[]>(`{ orders {
      subtotal paymentLabel shippingAddress { recipient street city countryCode } items { name unitPrice quantity product { price } }
    } }`);
    expect(order).toEqual({
      subtotal: 2000,
      paymentLabel: CARD.label,
      shippingAddress: ADDRESS,
      items: [{ name: 'Mug', unitPrice: 1000, quantity: 2, product: { price: 5000 } }],
    });
  });

  test('an order is refused if it costs other than the customer was shown', async () => {
    const { customer, mug } = await openShop();
    const { total } = totalsFor(1000);
    const { errors } = await customer.send(PLACE_ORDER, customer.basket([[mug, 1]], { expectedTotal: 0 }));
    expect(errors?.[0]?.extensions).toEqual({ code: 'PRICE_CHANGED', total });
    expect(await customer.outcome(PLACE_ORDER, customer.basket([[mug, 1]], { expectedTotal: total }))).toBe(
      'OK',
    );
  });

  test.each([
    [{ price: 2000 }, 'PRICE_CHANGED'],
    [{ archived: true }, 'NOT_FOUND'],
  ])('the change %j during checkout gives %s', async (input, code) => {
    const { admin, customer, mug } = await openShop();
    const late = customer.overtakenBy(() => admin.run(UPDATE_PRODUCT, { ...mug, input }));
    expect(await late.outcome(PLACE_ORDER, customer.basket([[mug, 1]]))).toBe(code);
    expect(await customer.run('{ orders { id } }')).toEqual([]);
  });

  test('a total that overflows is refused', async () => {
    const { admin, customer } = await openShop();
    const yacht = await stock(admin, { price: MAX_AMOUNT });
    expect(await customer.outcome(PLACE_ORDER, customer.basket([[yacht, 2]]))).toBe('AMOUNT_TOO_LARGE');
    expect(await stockOf(yacht)).toBe(5);
  });
});

describe('stock', () => {
  test('of twelve orders at once for five mugs, five are taken', async () => {
    const { admin, customer, rival, mug } = await openShop();
    const buyers = Array.from({ length: 12 }, (_, index) => (index % 2 ? customer : rival));
    const outcomes = await Promise.all(
      buyers.map((buyer) => buyer.outcome(PLACE_ORDER, buyer.basket([[mug, 1]]))),
    );
    expect(outcomes.sort()).toEqual([...Array(5).fill('OK'), ...Array(7).fill('OUT_OF_STOCK')]);
    expect(await stockOf(mug)).toBe(0);
    expect(await admin.run('{ orders { id } }')).toHaveLength(5);
  });

  test('an order that loses one product to another takes none of the rest', async () => {
    const { admin, customer, rival, mug } = await openShop();
    const spoon = await stock(admin, { stock: 1 });
    const late = customer.overtakenBy(() => rival.buy(spoon));
    const { errors } = await late.send(
      PLACE_ORDER,
      customer.basket([
        [mug, 2],
        [spoon, 1],
      ]),
    );
    expect(errors?.[0]?.extensions).toEqual({ code: 'OUT_OF_STOCK', productId: spoon.id });
    expect(await stockOf(mug)).toBe(5);
    expect(await customer.run('{ orders { id } }')).toEqual([]);
  });

  test('items for the same product count together', async () => {
    const { customer, mug } = await openShop();
    expect(
      await customer.outcome(
        PLACE_ORDER,
        customer.basket([
          [mug, 3],
          [mug, 3],
        ]),
      ),
    ).toBe('OUT_OF_STOCK');
    await customer.run(
      PLACE_ORDER,
      customer.basket([
        [mug, 3],
        [mug, 2],
      ]),
    );
    expect(await customer.run('{ orders { items { quantity } } }')).toEqual([{ items: [{ quantity: 5 }] }]);
  });

  test('restocking does not undo a sale, and keeps stock in its range', async () => {
    const { admin, customer, mug } = await openShop();
    const late = admin.overtakenBy(() => customer.buy(mug, 2));
    expect(await late.run(ADJUST_STOCK, { ...mug, amount: 10 })).toEqual({ stock: 13 });
    expect(await admin.outcome(ADJUST_STOCK, { ...mug, amount: -14 })).toBe('OUT_OF_STOCK');
    expect(await admin.outcome(ADJUST_STOCK, { ...mug, amount: MAX_AMOUNT })).toBe('VALIDATION_FAILED');
    expect(await stockOf(mug)).toBe(13);
  });
});

describe('what an order needs', () => {
  test.each([[[]], [[0]], [[3, -1]], [[1001]], [[600, 600]]])(
    'the quantities %j are refused',
    async (quantities) => {
      const { customer, mug } = await openShop();
      const basket = customer.basket(quantities.map((quantity) => [mug, quantity]));
      expect(await customer.outcome(PLACE_ORDER, basket)).toBe('VALIDATION_FAILED');
    },
  );

  test('it can have fifty products, and no more', async () => {
    const { admin, customer } = await openShop();
    const products = await Promise.all(Array.from({ length: 51 }, () => stock(admin)));
    const basketOf = (count: number) =>
      customer.basket(products.slice(0, count).map((product) => [product, 1]));
    expect(await customer.outcome(PLACE_ORDER, basketOf(51))).toBe('VALIDATION_FAILED');
    expect(await customer.run(PLACE_ORDER, basketOf(50))).toMatchObject({ subtotal: 50_000 });
  });

  test("it takes the customer's own address and payment method", async () => {
    const { customer, rival, mug } = await openShop();
    for (const theirs of [{ addressId: rival.addressId }, { paymentMethodId: rival.paymentMethodId }])
      expect(await customer.outcome(PLACE_ORDER, customer.basket([[mug, 1]], theirs))).toBe('NOT_FOUND');
    expect(await visitor.outcome(PLACE_ORDER, customer.basket([[mug, 1]]))).toBe('UNAUTHENTICATED');
  });
});
