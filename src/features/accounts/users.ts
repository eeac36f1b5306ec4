import { eq } from 'drizzle-orm';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { hashPassword, passwordMatches } from './passwords.ts';
import { type User, users } from './tables.ts';

interface Credentials {
  email: string;
  password: string;
}

type Registration = Credentials & Pick<User, 'firstName' | 'lastName'>;

export const loadUser = batched(async (db, ids: string[]) =>
  indexBy(await db.select().from(users).where(isAmong(users.id, ids)), ({ id }) => id),
);

/** For columns such as an author's id, which turn null when the account goes. */
export async function loadUserIfAny(scope: Scope, id: string | null | undefined): Promise<User | undefined> {
  return id ? loadUser(scope, id) : undefined;
}

export async function registerUser({ db }: Scope, registration: Registration): Promise<User> {
  const { email, password, firstName, lastName } = registration;
  const [user] = await db
    .insert(users)
    .values({
      id: crypto.randomUUID(),
      email,
      passwordHash: hashPassword(password),
      firstName,
      lastName,
      role: 'user',
      createdAt: new Date(),
    })
    .onConflictDoNothing({ target: users.email })
    .returning();
  if (user) return user;
  throw new AppError('CONFLICT', 'An account with this email already exists.', {
    details: [{ field: 'email', message: 'is already registered' }],
  });
}

export async function checkCredentials({ db }: Scope, { email, password }: Credentials): Promise<User> {
  const user = await db.select().from(users).where(eq(users.email, email)).get();
  if (passwordMatches(password, user?.passwordHash) && user) return user;
  throw new AppError('UNAUTHENTICATED', 'The email or the password is wrong.');
}
