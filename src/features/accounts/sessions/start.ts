import { and, desc, eq, not, notInArray, sql } from 'drizzle-orm';
import { assertThat, type Statement } from '../../../platform/database/transaction.ts';
import type { Scope } from '../../../platform/scope.ts';
import { auditRecordForEach } from '../../audit/index.ts';
import { type Consequences, changeAccount, commitFor } from '../changes.ts';
import { newDeviceNotice } from '../letters.ts';
import { mfaIsRequiredFor } from '../policy.ts';
import { type Session, sessions, type User } from '../tables.ts';
import { recogniseDevice } from './devices.ts';
import { renewal } from './refresh.ts';
import { endSessions } from './revocation.ts';
import type { Holder } from './sessions.ts';

export const MAX_SESSIONS = 5;

/** How someone is signing in. */
export interface Arrival {
  /** `password`, `passkey`, `email`, `sms`, or an identity provider's id. */
  provider: string;
  deviceId?: string;
}

interface Passage extends Consequences {
  secondFactor?: string;
  changes?: Partial<User>;
}

/** Only for a user who has passed every check. The passage's statements use up what they passed them with. */
export async function startSession(
  scope: Scope,
  user: User,
  arrival: Arrival,
  passage: Passage,
): Promise<Holder> {
  const { secondFactor, statements = [], audit = [], messages = [] } = passage;
  const { session, statements: storing } = newSession(scope, user, arrival, secondFactor !== undefined);
  const device = await recogniseDevice(scope, user.id, arrival.deviceId);
  const details = { method: arrival.provider, secondFactor, sessionId: session.id, newDevice: device.isNews };
  const consequences: Consequences = {
    statements: [...statements, ...storing, device.remember],
    audit: [...audit, { type: 'sign_in.succeeded', details }],
    messages: device.isNews ? [...messages, newDeviceNotice(scope, user, arrival.provider)] : messages,
  };
  const changes =
    user.passwordCameByMail && session.mfaVerified
      ? { ...passage.changes, passwordCameByMail: false }
      : passage.changes;
  if (changes) return { session, user: await changeAccount(scope, user, changes, consequences) };
  await commitFor(scope, user, consequences);
  return { session, user };
}

/** A session, and the statements that store it and end the oldest beyond the limit. */
export function newSession(
  scope: Scope,
  user: User,
  { provider, deviceId }: Arrival,
  mfaVerified: boolean,
): { session: Session; statements: Statement[] } {
  const { db, visitor } = scope;
  const session: Session = {
    ...renewal(),
    id: crypto.randomUUID(),
    userId: user.id,
    provider,
    address: visitor.address,
    userAgent: visitor.userAgent,
    deviceId: deviceId ?? null,
    mfaVerified,
    refreshVersion: 1,
    replacedAt: [],
    confirmedAt: null,
    createdAt: new Date(),
  };
  const theirs = eq(sessions.userId, user.id);
  const newest = db
    .select({ id: sessions.id })
    .from(sessions)
    .where(theirs)
    .orderBy(desc(sql`rowid`))
    .limit(MAX_SESSIONS);
  const beyondLimit = and(theirs, notInArray(sessions.id, newest));
  const eviction = { type: 'session.ended', userId: user.id, details: { reason: 'LIMIT' } } as const;
  const statements = [
    ...(mfaVerified ? [] : [assertThat(db, not(mfaIsRequiredFor(user.role)))]),
    db.insert(sessions).values(session),
    auditRecordForEach(
      scope,
      eviction,
      'sessionId',
      db.select({ id: sessions.id }).from(sessions).where(beyondLimit),
    ),
    ...endSessions(db, beyondLimit),
  ];
  return { session, statements };
}
