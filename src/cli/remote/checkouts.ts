import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { Store } from './store.ts';

/** The version that some local files were last the same as. It keeps push and pull from overwriting unseen work. */
export interface Checkout {
  version: number;
  hash: string;
}

const checkouts = new Store<Record<string, Checkout>>('checkouts.json');

const keyOf = (schemaId: string, locations: readonly string[]): string =>
  [schemaId, ...locations.map((location) => resolve(location))].join(' ');

/** Line endings and a byte-order mark are no difference, as everywhere else. */
export function hashOf(text: string): string {
  return createHash('sha256')
    .update(text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'))
    .digest('hex');
}

export async function findCheckout(
  schemaId: string,
  locations: readonly string[],
): Promise<Checkout | undefined> {
  return (await checkouts.read())[keyOf(schemaId, locations)];
}

export async function recordCheckout(
  schemaId: string,
  locations: readonly string[],
  version: number,
  text: string,
): Promise<void> {
  // The command has done its work by now, and CI often has no home folder to write in.
  await checkouts
    .update((all) => ({ ...all, [keyOf(schemaId, locations)]: { version, hash: hashOf(text) } }))
    .catch((error: Error) => console.error(`schemaloom: warning: ${error.message}`));
}
