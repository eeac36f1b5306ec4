import { fail } from './errors.js';
import { listOf, type Some } from './values.js';

export interface Identity<User> {
  user: User;
  roles: readonly string[];
}

const ADMIN = /ADMIN|OWNER|SUPER|ROOT/i;

/** Who is calling. It is looked up once, when a resolver first asks. */
export abstract class Caller<User> {
  /** A token from a sign-in during this request. */
  issuedToken: string | undefined;
  #identity: Promise<Identity<User> | null> | undefined;

  protected abstract identify(): Promise<Identity<User> | null>;

  async user(): Promise<User | null> {
    return (await this.#known())?.user ?? null;
  }

  async requireUser(): Promise<User> {
    const user = await this.user();
    return (
      user ??
      fail('UNAUTHENTICATED', 'You are not signed in. Send a valid token as "Authorization: Bearer …".')
    );
  }

  /** Any one of the roles will do, and none implies another. With none, anyone who is signed in is let through. */
  async requireRole(roles: readonly string[], coordinate: string): Promise<void> {
    await this.requireUser();
    const held = (await this.#known())?.roles.map((role) => role.toUpperCase());
    if (roles.length > 0 && !roles.some((role) => held?.includes(role)))
      fail('FORBIDDEN', `${coordinate} needs one of these roles: ${roles.join(', ')}.`);
  }

  async isAdmin(): Promise<boolean> {
    return (await this.#known())?.roles.some((role) => ADMIN.test(role)) ?? false;
  }

  async requireAdmin(): Promise<void> {
    await this.requireUser();
    if (!(await this.isAdmin()))
      fail('FORBIDDEN', 'Only an administrator can do this, since it decides what users may do.');
  }

  /** A subscription outlives a session or a role, so it looks again for each event. */
  forget(): void {
    this.#identity = undefined;
  }

  protected become(identity: Identity<User> | null): void {
    this.#identity = Promise.resolve(identity);
  }

  #known(): Promise<Identity<User> | null> {
    this.#identity ??= this.identify();
    return this.#identity;
  }
}

/** Refuses a value for a field such as `role`, unless it is the one that the user would have anyway. */
export function refuseChoice(field: string, given: Some<unknown>, usual: Some<unknown>): void {
  const texts = (value: unknown): string => listOf(value).map(String).sort().join().toUpperCase();
  if (given !== undefined && given !== null && texts(given) !== texts(usual))
    fail('FORBIDDEN', `You cannot choose ${field}. Only an administrator can change it.`);
}
