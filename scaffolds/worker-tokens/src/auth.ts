import { type Account, accounts, rolesOf } from './db/accounts.js';
import { Caller, type Identity } from './lib/caller.js';
import type { Store } from './lib/store.js';
import { claimsIn } from './lib/tokens.js';
import { listOf, type Maybe } from './lib/values.js';

/** The schema has no sign-in, so tokens come from elsewhere: JWTs signed with JWT_SECRET, whose `sub` is a user's id. */
export class Auth extends Caller<Account> {
  readonly #store: Store;
  readonly #secret: string | undefined;
  readonly #token: Maybe<string>;

  constructor(store: Store, secret: string | undefined, token: Maybe<string>) {
    super();
    this.#store = store;
    this.#secret = secret;
    this.#token = token;
  }

  protected async identify(): Promise<Identity<Account> | null> {
    const claims = await claimsIn(this.#secret, this.#token);
    const user = await this.#store.find(accounts, claims?.sub);
    return (
      user && { user, roles: [...(await rolesOf(user, this.#store)), ...listOf(claims?.roles).map(String)] }
    );
  }
}
