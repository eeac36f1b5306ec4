import { and, eq, gt, notInArray } from 'drizzle-orm';
import type { Database } from '../../platform/database/client.ts';
import { assertAny, type Statement } from '../../platform/database/transaction.ts';
import type { Channel } from '../../platform/messages/message.ts';
import type { SealedColumn } from '../../platform/resealing.ts';
import type { Scope } from '../../platform/scope.ts';
import { canUnseal, seal, unseal } from '../../platform/sealing.ts';
import { randomToken, sha256 } from '../../platform/secrets.ts';
import { DAY, fromNow, HOUR, MINUTE } from '../../platform/time.ts';
import { tickets } from './tables.ts';

/** What each kind of ticket carries. */
interface Contents {
  'verify-email': null;
  'change-email': null;
  'reset-password': null;
  invitation: { byAdmin: boolean; hasAdmitted?: boolean };
  'oauth-state': {
    provider: string;
    verifier: string;
    nonce: string;
    browser: string;
    returnTo: string;
    linkingSessionId?: string;
  };
  'passkey-creation': null;
  'passkey-use': null;
  'mfa-challenge': { provider: string; deviceId?: string };
  // A user has one of each of the rest at a time.
  'sign-in-code': { channel: Channel; code: string };
  'mfa-code': { channel: Channel; code: string };
  'mfa-setup': { method: 'totp'; key: string } | { method: Channel; code: string; to: string };
  'phone-setup': { phone: string; code: string };
}

export type Purpose = keyof Contents;

export const LIFETIMES: Record<Purpose, number> = {
  'verify-email': DAY,
  'change-email': HOUR,
  'reset-password': HOUR,
  invitation: 7 * DAY,
  'oauth-state': 10 * MINUTE,
  'passkey-creation': 5 * MINUTE,
  'passkey-use': 5 * MINUTE,
  'mfa-challenge': 5 * MINUTE,
  'sign-in-code': 5 * MINUTE,
  'mfa-code': 5 * MINUTE,
  'mfa-setup': 15 * MINUTE,
  'phone-setup': 15 * MINUTE,
};

interface TicketFields<Kind extends Purpose> {
  userId?: string | null;
  email?: string | null;
  data: Contents[Kind];
}

export interface NewTicket {
  token: string;
  hash: string;
  expiresAt: Date;
  insert: Statement;
}

export interface Ticket<Kind extends Purpose> extends Required<TicketFields<Kind>> {
  hash: string;
  /** Deletes it, in a batch that fails if another request got there first. */
  spend: Statement[];
  /** Likewise, but keeps it with other contents. */
  amend(data: Contents[Kind]): Statement[];
  expiresAt: Date;
}

export const sealedTickets: SealedColumn = {
  column: tickets.sealedData,
  idColumn: tickets.hash,
  placeOf: (hash) => hash,
};

const hashOf = (purpose: Purpose, token: string): string => sha256(`${purpose} ${token}`);

/** Give the user's id as `token` for a kind of which they have one at a time: it replaces the last. */
export function newTicket<Kind extends Purpose>(
  { db, config }: Scope,
  purpose: Kind,
  { data, ...holder }: TicketFields<Kind>,
  token: string = randomToken(),
): NewTicket {
  const hash = hashOf(purpose, token);
  const contents = { sealedData: seal(config, hash, data), expiresAt: fromNow(LIFETIMES[purpose]) };
  const insert = db
    .insert(tickets)
    .values({ hash, purpose, ...holder, ...contents })
    .onConflictDoUpdate({ target: tickets.hash, set: contents });
  return { token, hash, expiresAt: contents.expiresAt, insert };
}

export async function findTicket<Kind extends Purpose>(
  scope: Scope,
  purpose: Kind,
  token: string,
): Promise<Ticket<Kind> | undefined> {
  const row = await scope.db
    .select()
    .from(tickets)
    .where(and(eq(tickets.hash, hashOf(purpose, token)), gt(tickets.expiresAt, new Date())))
    .get();
  return row && canUnseal(scope.config, row.sealedData) ? open(scope, row) : undefined;
}

/** Without `email`, to anyone. */
export async function findTicketsMailedTo<Kind extends Purpose>(
  scope: Scope,
  purpose: Kind,
  email?: string,
): Promise<Ticket<Kind>[]> {
  const rows = await scope.db
    .select()
    .from(tickets)
    .where(
      and(
        email ? eq(tickets.email, email) : undefined,
        eq(tickets.purpose, purpose),
        gt(tickets.expiresAt, new Date()),
      ),
    );
  return rows.filter((row) => canUnseal(scope.config, row.sealedData)).map((row) => open(scope, row));
}

export function deleteTicket(db: Database, hash: string): Statement {
  return db.delete(tickets).where(eq(tickets.hash, hash));
}

/** Voids what was begun under a user's old credentials and could let someone in: challenges, codes, resets. */
export function voidWaysIn(db: Database, userId: string): Statement {
  const harmless: Purpose[] = ['verify-email', 'invitation'];
  return db.delete(tickets).where(and(eq(tickets.userId, userId), notInArray(tickets.purpose, harmless)));
}

/** Also the invitations that they have sent. */
export function voidAllTickets(db: Database, userId: string): Statement {
  return db.delete(tickets).where(eq(tickets.userId, userId));
}

export function voidTicketsFor(db: Database, userId: string, purpose: Purpose): Statement {
  return db.delete(tickets).where(and(eq(tickets.userId, userId), eq(tickets.purpose, purpose)));
}

function open<Kind extends Purpose>(
  { db, config }: Scope,
  { sealedData, purpose: _, ...row }: typeof tickets.$inferSelect,
): Ticket<Kind> {
  const { hash } = row;
  const asRead = and(eq(tickets.hash, hash), eq(tickets.sealedData, sealedData));
  return {
    ...row,
    data: unseal(config, hash, sealedData),
    spend: [assertAny(db, tickets, asRead), deleteTicket(db, hash)],
    amend: (data) => [
      assertAny(db, tickets, asRead),
      db
        .update(tickets)
        .set({ sealedData: seal(config, hash, data) })
        .where(asRead),
    ],
  };
}
