import { describe, expect, test } from 'vitest';
import { visitor } from './client.js';
import { CANCEL, CARD, MOVE, moveThrough, openShop, stock, stockOf } from './shop.js';

const STATUSES = ['PENDING', 'PAID', 'SHIPPED', 'DELIVERED', 'CANCELLED'];

describe('statuses', () => {
  test.each([
    { path: [], next: ['PAID', 'CANCELLED'] },
    { path: ['PAID'], next: ['SHIPPED', 'CANCELLED'] },
    { path: ['PAID', 'SHIPPED'], next: ['DELIVERED'] },
    { path: ['PAID', 'SHIPPED', 'DELIVERED'], next: [] },
    { path: ['CANCELLED'], next: [] },
  ])('after $path an order can become only $next', async ({ path, next }) => {
    const { admin, customer, mug } = await openShop();
    for (const status of STATUSES) {
      const order = await customer.buy(mug);
      await moveThrough(admin, order, path);
      const expected = next.some((legal) => legal === status) ? 'OK' : 'ILLEGAL_STATUS_CHANGE';
      expect(await admin.outcome(MOVE, { ...order, status }), status).toBe(expected);
    }
  });

  test('a customer only cancels, only their own order, and only until it is paid', async () => {
    const { admin, customer, rival, mug } = await openShop();
    const [pending, paid] = [await customer.buy(mug), await customer.buy(mug)];
    await moveThrough(admin, paid, ['PAID']);
    expect(await customer.outcome(MOVE, { ...pending, status: 'PAID' })).toBe('FORBIDDEN');
    expect(await rival.outcome(CANCEL, pending)).toBe('NOT_FOUND');
    expect(await customer.outcome(CANCEL, paid)).toBe('ILLEGAL_STATUS_CHANGE');
    expect(await customer.run(CANCEL, pending)).toEqual({ status: 'CANCELLED' });
  });

  test('cancellations at once return the stock exactly once', async () => {
    const { admin, customer, mug } = await openShop();
    const order = await customer.buy(mug, 3);
    const outcomes = await Promise.all([
      customer.outcome(CANCEL, order),
      customer.outcome(CANCEL, order),
      admin.outcome(MOVE, { ...order, status: 'CANCELLED' }),
    ]);
    expect(outcomes.sort()).toEqual(['ILLEGAL_STATUS_CHANGE', 'ILLEGAL_STATUS_CHANGE', 'OK']);
    expect(await stockOf(mug)).toBe(5);
  });

  test('an order that is shipped while it is being cancelled returns nothing', async () => {
    const { admin, customer, mug } = await openShop();
    const order = await customer.buy(mug, 3);
    const late = admin.overtakenBy(() => moveThrough(admin, order, ['PAID', 'SHIPPED']));
    expect(await late.outcome(CANCEL, order)).toBe('ILLEGAL_STATUS_CHANGE');
    expect(await stockOf(mug)).toBe(2);
  });
});

describe('who sees an order', () => {
  test('its customer and administrators', async () => {
    const { admin, customer, rival, mug } = await openShop();
    const { id } = await customer.buy(mug);
    const query = `{ order(id: "${id}") { id } orders { id } pending: orders(status: PENDING) { id } paid: orders(status: PAID) { id } }`;
    for (const user of [customer, admin])
      expect((await user.send(query)).data).toEqual({
        order: { id },
        orders: [{ id }],
        pending: [{ id }],
        paid: [],
      });
    expect((await rival.send(query)).data).toEqual({ order: null, orders: [], pending: [], paid: [] });
    expect(await visitor.outcome(query)).toBe('UNAUTHENTICATED');
  });

  test('only administrators see its payment reference', async () => {
    const { admin, customer } = await openShop();
    await customer.buy(await stock(admin));
    expect(await customer.outcome('{ orders { paymentReference } }')).toBe('FORBIDDEN');
    expect(await admin.run('{ orders { paymentReference customer { email } } }')).toEqual([
      { paymentReference: CARD.reference, customer: { email: 'customer@example.com' } },
    ]);
  });
});
