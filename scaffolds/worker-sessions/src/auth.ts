import { and, eq, lt, ne, or, sql } from 'drizzle-orm';
import { type Account, accounts, LOGIN_COLUMNS, rolesOf } from './db/accounts.js';
import { authSessions } from './db/tables.js';
import type { Batch } from './lib/batch.js';
import { Caller, type Identity } from './lib/caller.js';
import { fail } from './lib/errors.js';
import { isPasswordOf } from './lib/passwords.js';
import type { Store } from './lib/store.js';
import { claimsIn, signToken, TOKEN_SECONDS } from './lib/tokens.js';
import type { Maybe } from './lib/values.js';

/** A token is a JWT that names a session. Both the session and the roles are read anew for each request. */
export class Auth extends Caller<Account> {
  readonly #store: Store;
  readonly #secret: string | undefined;
  #token: Maybe<string>;

  constructor(store: Store, secret: string | undefined, token: Maybe<string>) {
    super();
    this.#store = store;
    this.#secret = secret;
    this.#token = token;
  }

  /** `login` is an email address or a username. */
  async checkPassword(login: Maybe<string>, password: Maybe<string>): Promise<Account> {
    const named = LOGIN_COLUMNS.map((column) => sql`lower(${column}) = lower(${login?.trim() ?? null})`);
    // One user's name can be another's address, so there can be two.
    const [first, second] = await this.#store.all(accounts, or(...named) ?? sql`false`);
    if ((await isPasswordOf(this.#store, first?.id, password ?? '')) && first) return first;
    if (second && (await isPasswordOf(this.#store, second.id, password ?? ''))) return second;
    return fail('UNAUTHENTICATED', 'The login or the password is wrong.');
  }

  /** The rest of the operation runs as this user, so that it can show their account. */
  async signIn(user: Account): Promise<string> {
    const { db } = this.#store;
    const session = {
      id: crypto.randomUUID(),
      userId: user.id,
      expiresAt: Date.now() + TOKEN_SECONDS * 1000,
    };
    const token = await signToken(this.#secret, { sub: String(user.id), jti: session.id });
    await db.batch([
      db
        .delete(authSessions)
        .where(and(eq(authSessions.userId, user.id), lt(authSessions.expiresAt, Date.now()))),
      db.insert(authSessions).values(session),
    ]);
    this.become({ user, roles: await rolesOf(user, this.#store) });
    this.#token = token;
    this.issuedToken = token;
    return token;
  }

  /** Ends the session of a token, or else the caller's, and gives its user. Of two requests at once, only one gets the user. */
  async signOut(token?: Maybe<string>): Promise<Account | null> {
    const { jti = '' } = (await claimsIn(this.#secret, token ?? this.#token)) ?? {};
    const [ended] = await this.#store.db.delete(authSessions).where(eq(authSessions.id, jti)).returning();
    this.forget();
    return this.#store.find(accounts, ended?.userId);
  }

  /** For when a password changes. */
  async endOtherSessions(batch: Batch, user: Account): Promise<void> {
    const { jti = '' } = (await claimsIn(this.#secret, this.#token)) ?? {};
    batch.also(
      this.#store.db
        .delete(authSessions)
        .where(and(eq(authSessions.userId, user.id), ne(authSessions.id, jti))),
    );
  }

  protected async identify(): Promise<Identity<Account> | null> {
    const { jti } = (await claimsIn(this.#secret, this.#token)) ?? {};
    const session = await this.#store.find(authSessions, jti);
    const user = await this.#store.find(accounts, session?.userId);
    return user && { user, roles: await rolesOf(user, this.#store) };
  }
}
