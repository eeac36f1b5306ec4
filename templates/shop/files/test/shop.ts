import { type Client, type Entity, signedIn, visitor } from './client.js';
import { reset } from './support.js';

export const CREATE_PRODUCT =
  'mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }';
export const UPDATE_PRODUCT =
  'mutation ($id: ID!, $input: UpdateProductInput!) { updateProduct(id: $id, input: $input) { id } }';
export const ADJUST_STOCK =
  'mutation ($id: ID!, $amount: Int!) { adjustStock(productId: $id, amount: $amount) { stock } }';
export const ADD_ADDRESS = 'mutation ($input: AddressInput!) { addAddress(input: $input) { id } }';
export const ADD_PAYMENT_METHOD =
  'mutation ($input: PaymentMethodInput!) { addPaymentMethod(input: $input) { id } }';
export const PLACE_ORDER =
  'mutation ($input: PlaceOrderInput!) { placeOrder(input: $input) { id status subtotal tax total currency } }';
export const MOVE =
  'mutation ($id: ID!, $status: OrderStatus!) { updateOrderStatus(id: $id, status: $status) { status } }';
export const CANCEL = 'mutation ($id: ID!) { cancelOrder(id: $id) { status } }';

export const ADDRESS = { recipient: 'Recipient', street: '1 High Street', city: 'Town', countryCode: 'NO' };
export const CARD = { label: 'Visa ending in 4242', reference: 'pm_1234567890123456' };

/** Someone who is ready to buy. `basket` gives the variables of PLACE_ORDER. */
async function customerCalled(name: string) {
  const client = await signedIn(name);
  const addressId = (await client.run(ADD_ADDRESS, { input: ADDRESS })).id;
  const paymentMethodId = (await client.run(ADD_PAYMENT_METHOD, { input: CARD })).id;
  const basket = (lines: [product: { id: string }, quantity: number][], more = {}) => ({
    input: {
      items: lines.map(([{ id }, quantity]) => ({ productId: id, quantity })),
      addressId,
      paymentMethodId,
      ...more,
    },
  });
  const buy = (product: Entity, quantity = 1) => client.run(PLACE_ORDER, basket([[product, quantity]]));
  return Object.assign(client, { addressId, paymentMethodId, basket, buy });
}

/** A shop with two customers, and five mugs at 1000 each. */
export async function openShop() {
  await reset();
  const admin = await signedIn('admin', { role: 'ADMIN' });
  return {
    admin,
    customer: await customerCalled('customer'),
    rival: await customerCalled('rival'),
    mug: await stock(admin),
  };
}

export const stock = (admin: Client, input = {}) =>
  admin.run(CREATE_PRODUCT, { input: { name: 'Mug', price: 1000, stock: 5, ...input } });

export const stockOf = async (product: Entity) =>
  (await visitor.run('query ($id: ID!) { product(id: $id) { stock } }', product)).stock;

export async function moveThrough(admin: Client, { id }: Entity, statuses: string[]) {
  for (const status of statuses) await admin.run(MOVE, { id, status });
}
