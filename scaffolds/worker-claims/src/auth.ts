import type { JWTPayload } from 'jose';
import { Caller, type Identity } from './lib/caller.js';
import { claimsIn } from './lib/tokens.js';
import { listOf, type Maybe } from './lib/values.js';

/** The schema has no users, so a caller is what their token says: a JWT signed with JWT_SECRET, with `sub` and `roles`. */
export class Auth extends Caller<JWTPayload> {
  readonly #secret: string | undefined;
  readonly #token: Maybe<string>;

  constructor(secret: string | undefined, token: Maybe<string>) {
    super();
    this.#secret = secret;
    this.#token = token;
  }

  protected async identify(): Promise<Identity<JWTPayload> | null> {
    const claims = await claimsIn(this.#secret, this.#token);
    return claims && { user: claims, roles: listOf(claims.roles).map(String) };
  }
}
