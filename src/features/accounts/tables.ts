import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { KeyScope, Role } from '../../platform/actor.ts';
import type { Config } from '../../platform/config/config.ts';
import { flag, timestamp } from '../../platform/database/columns.ts';

export const users = sqliteTable(
  'users',
  {
    id: text().primaryKey(),
    /** Trimmed and in lower case. */
    email: text().notNull().unique(),
    emailVerifiedAt: timestamp(),
    /** It was admitted for its address alone, so it cannot sign in until that is verified. */
    mustVerifyEmail: flag().notNull().default(false),
    /** In PHC string format. */
    passwordHash: text(),
    /** The password was set from a mailed link, and no second factor has been passed since. */
    passwordCameByMail: flag().notNull().default(false),
    /** In lower case. */
    username: text().unique(),
    firstName: text().notNull(),
    lastName: text().notNull(),
    /** Both names with their case folded, for search. */
    foldedName: text().notNull().default(''),
    /** Confirmed, and where sign-in codes go. */
    phone: text(),
    role: text().$type<Role>().notNull(),
    organization: text(),
    /** Whether it has a row in `mfa_factors`. */
    mfaEnabled: flag().notNull().default(false),
    suspendedAt: timestamp(),
    /** Goes up with each change to the account's rights or ways in, so that a request which read it earlier cannot commit. */
    revision: integer().notNull().default(0),
    createdAt: timestamp().notNull(),
  },
  (table) => [index('users_by_age').on(table.createdAt, table.id)],
);

export type User = typeof users.$inferSelect;

const ofUser = () => text().references(() => users.id, { onDelete: 'cascade' });

/** One sign-in. Ending a session deletes its row. */
export const sessions = sqliteTable(
  'sessions',
  {
    id: text().primaryKey(),
    userId: ofUser().notNull(),
    provider: text().notNull(),
    address: text(),
    userAgent: text(),
    deviceId: text(),
    mfaVerified: flag().notNull(),
    /** The version of the one refresh token that is current. */
    refreshVersion: integer().notNull(),
    refreshedAt: timestamp().notNull(),
    /** When the versions before it were replaced, oldest first, as far back as they may still be used. */
    replacedAt: text({ mode: 'json' }).$type<number[]>().notNull().default([]),
    /** When its user last proved who they are, if they have since signing in. */
    confirmedAt: timestamp(),
    createdAt: timestamp().notNull(),
    expiresAt: timestamp().notNull(),
  },
  (table) => [
    index('sessions_by_user').on(table.userId, table.createdAt),
    index('sessions_by_expiry').on(table.expiresAt),
  ],
);

export type Session = typeof sessions.$inferSelect;

/** Sessions and API keys that have ended, until KV and the hubs have been told. It outlives a deleted user. */
export const revocations = sqliteTable(
  'revocations',
  {
    credentialId: text().primaryKey(),
    userId: text().notNull(),
  },
  (table) => [index('revocations_by_user').on(table.userId)],
);

export const knownDevices = sqliteTable(
  'known_devices',
  {
    userId: ofUser().notNull(),
    /** The hash of a device id, or of a user agent with its network. */
    mark: text().notNull(),
    expiresAt: timestamp().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.mark] }),
    index('known_devices_by_expiry').on(table.expiresAt),
  ],
);

/** Everything that works once: mailed tokens, codes, challenges and OAuth states. tickets.ts has the kinds. */
export const tickets = sqliteTable(
  'tickets',
  {
    hash: text().primaryKey(),
    purpose: text().notNull(),
    userId: ofUser(),
    /** Where it was mailed. */
    email: text(),
    sealedData: text().notNull(),
    expiresAt: timestamp().notNull(),
  },
  (table) => [
    index('tickets_by_user').on(table.userId),
    index('tickets_by_email').on(table.email),
    index('tickets_by_expiry').on(table.expiresAt),
  ],
);

/** Exact counts of wrong guesses and of messages sent. One that has expired counts as 0. */
export const counters = sqliteTable(
  'counters',
  {
    key: text().primaryKey(),
    count: integer().notNull(),
    expiresAt: timestamp().notNull(),
  },
  (table) => [index('counters_by_expiry').on(table.expiresAt)],
);

export const FACTOR_METHODS = ['totp', 'email', 'sms', 'passkey'] as const;

export type FactorMethod = (typeof FACTOR_METHODS)[number];

export const factors = sqliteTable(
  'mfa_factors',
  {
    userId: ofUser().notNull(),
    method: text().$type<FactorMethod>().notNull(),
    /** For TOTP: the key, and the last time step that was accepted. */
    sealedSecret: text(),
    lastStep: integer(),
    /** For SMS. */
    phone: text(),
    createdAt: timestamp().notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.method] })],
);

export type Factor = typeof factors.$inferSelect;

export const backupCodes = sqliteTable(
  'mfa_backup_codes',
  {
    userId: ofUser().notNull(),
    hash: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.hash] })],
);

export const passkeys = sqliteTable(
  'passkeys',
  {
    /** The credential id and the COSE key, in base64url. */
    id: text().primaryKey(),
    publicKey: text().notNull(),
    userId: ofUser().notNull(),
    name: text().notNull(),
    counter: integer().notNull(),
    transports: text({ mode: 'json' }).$type<string[]>().notNull(),
    createdAt: timestamp().notNull(),
    lastUsedAt: timestamp(),
  },
  (table) => [index('passkeys_by_user').on(table.userId)],
);

export type Passkey = typeof passkeys.$inferSelect;

/** An account at an identity provider. The issuer is in the key, because a provider's settings can be pointed elsewhere. */
export const identities = sqliteTable(
  'identities',
  {
    issuer: text().notNull(),
    subject: text().notNull(),
    userId: ofUser().notNull(),
    provider: text().notNull(),
    /** For showing which account it is. Never used to find a user. */
    email: text(),
    createdAt: timestamp().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.issuer, table.subject] }),
    uniqueIndex('identities_by_user').on(table.userId, table.issuer),
  ],
);

export type Identity = typeof identities.$inferSelect;

export const apiKeys = sqliteTable(
  'api_keys',
  {
    id: text().primaryKey(),
    userId: ofUser().notNull(),
    name: text().notNull(),
    hash: text().notNull().unique(),
    /** The key's first characters, to tell it from others. */
    prefix: text().notNull(),
    scopes: text({ mode: 'json' }).$type<KeyScope[]>().notNull(),
    projectIds: text({ mode: 'json' }).$type<string[]>().notNull(),
    createdAt: timestamp().notNull(),
    expiresAt: timestamp().notNull(),
    lastUsedAt: timestamp(),
  },
  (table) => [index('api_keys_by_user').on(table.userId), index('api_keys_by_expiry').on(table.expiresAt)],
);

export type ApiKey = typeof apiKeys.$inferSelect;

/** What admins have set for the whole instance. It has at most one row. */
export const policies = sqliteTable('account_policy', {
  id: integer().primaryKey(),
  registration: text({ mode: 'json' }).$type<Config['registration']>(),
  mfaRequiredFor: text({ mode: 'json' }).$type<Role[]>(),
});
