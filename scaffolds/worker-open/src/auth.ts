import { type Account, accounts, rolesOf } from './db/accounts.js';
import { Caller, type Identity } from './lib/caller.js';
import { fail } from './lib/errors.js';
import type { Store } from './lib/store.js';

/** TODO: The schema has no sign-in and no `@auth`, so every caller is taken for the oldest user. */
export class Auth extends Caller<Account> {
  readonly #store: Store;

  constructor(store: Store) {
    super();
    this.#store = store;
  }

  override async requireUser(): Promise<Account> {
    return (
      (await this.user()) ?? fail('UNAUTHENTICATED', 'This needs a user to act as, and there is none yet.')
    );
  }

  protected async identify(): Promise<Identity<Account> | null> {
    const user = await this.#store.first(accounts, undefined);
    return user && { user, roles: await rolesOf(user, this.#store) };
  }
}
