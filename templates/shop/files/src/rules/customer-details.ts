import { eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { requireWhere } from '../db/lookups.js';
import { addresses, paymentMethods } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { AddressInput, PaymentMethodInput } from '../generated/schema.js';
import { fail } from '../lib/errors.js';
import type { Window } from '../lib/page.js';
import type { Row } from '../lib/rows.js';
import { ifGiven } from '../lib/values.js';
import { text } from './input.js';

/** What a customer keeps for checkout. Not even an administrator sees another's, except as an order's copy. */
type Details = typeof addresses | typeof paymentMethods;

const CARD_NUMBER = /\b\d(?:[ .-]?\d){12,18}\b/;

export async function listOwn<Of extends Details>(
  { auth, store }: Context,
  table: Of,
  page: Window,
): Promise<Row<Of>[]> {
  return store.page(table, { where: eq(table.userId, (await auth.requireUser()).id), ...page }).rows();
}

export async function deleteOwn<Of extends Details>(
  { auth, newBatch, store }: Context,
  table: Of,
  id: string,
): Promise<Row<Of>> {
  const row = await requireWhere(store, table, id, eq(table.userId, (await auth.requireUser()).id));
  const batch = newBatch();
  batch.delete(table, row);
  await batch.commit();
  return row;
}

export async function addAddress(
  { auth, newBatch }: Context,
  input: AddressInput,
): Promise<Model<'Address'>> {
  if (!/^[A-Za-z]{2}$/.test(input.countryCode))
    fail('VALIDATION_FAILED', 'A country code must be two letters, such as NO.');
  const batch = newBatch();
  const address = batch.insert(addresses, {
    recipient: text('A recipient', 100)(input.recipient),
    street: text('A street', 200)(input.street),
    city: text('A city', 100)(input.city),
    postalCode: ifGiven(input.postalCode, text('A postal code', 20)),
    countryCode: input.countryCode.toUpperCase(),
    userId: (await auth.requireUser()).id,
  });
  await batch.commit();
  return address;
}

export async function addPaymentMethod(
  { auth, newBatch }: Context,
  input: PaymentMethodInput,
): Promise<Model<'PaymentMethod'>> {
  const label = text('A label', 100)(input.label);
  const reference = text('A reference', 255)(input.reference);
  if (CARD_NUMBER.test(label) || CARD_NUMBER.test(reference))
    fail(
      'VALIDATION_FAILED',
      "That looks like a card's number. Send the payment provider's token in its place.",
    );
  const batch = newBatch();
  const method = batch.insert(paymentMethods, { label, reference, userId: (await auth.requireUser()).id });
  await batch.commit();
  return method;
}
