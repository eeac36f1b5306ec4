import { expect, test } from 'vitest';
import { ADD_ADDRESS, ADD_PAYMENT_METHOD, ADDRESS, CARD, openShop } from './shop.js';

test('addresses and payment methods are their own customer’s', async () => {
  const { admin, customer, rival } = await openShop();
  const { addressId, paymentMethodId, id } = customer;
  const query = '{ myAddresses { id user { id } } myPaymentMethods { id user { id } } }';
  for (const other of [rival, admin]) {
    expect(await other.outcome(`mutation { deleteAddress(id: "${addressId}") { id } }`)).toBe('NOT_FOUND');
    expect(await other.outcome(`mutation { deletePaymentMethod(id: "${paymentMethodId}") { id } }`)).toBe(
      'NOT_FOUND',
    );
  }
  expect((await admin.send(query)).data).toEqual({ myAddresses: [], myPaymentMethods: [] });
  expect((await customer.send(query)).data).toEqual({
    myAddresses: [{ id: addressId, user: { id } }],
    myPaymentMethods: [{ id: paymentMethodId, user: { id } }],
  });
});

test.each([
  { reference: '4242424242424242' },
  { reference: '4242-4242-4242-4242' },
  { label: 'Amex 3782 822463 10005' },
])("a card's number is not stored: %j", async (wrong) => {
  const { customer } = await openShop();
  expect(await customer.outcome(ADD_PAYMENT_METHOD, { input: { ...CARD, ...wrong } })).toBe(
    'VALIDATION_FAILED',
  );
});

test.each([{ countryCode: 'Norway' }, { street: ' ' }])('an address with %j is refused', async (wrong) => {
  const { customer } = await openShop();
  expect(await customer.outcome(ADD_ADDRESS, { input: { ...ADDRESS, ...wrong } })).toBe('VALIDATION_FAILED');
});
