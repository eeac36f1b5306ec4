import type { Actor } from '../../../platform/actor.ts';
import { optimistically } from '../../../platform/database/transaction.ts';
import { AppError, invalidField } from '../../../platform/errors.ts';
import { requireChannel } from '../../../platform/messages/carriers.ts';
import type { Scope } from '../../../platform/scope.ts';
import { type Consequences, changeAccount, commitFor } from '../changes.ts';
import { requirePasswordIfAny } from '../confirmation.ts';
import { spendQuota } from '../counters.ts';
import { emailChangedNotice, emailChangeLetter, verificationLetter } from '../letters.ts';
import { loadPolicy } from '../policy.ts';
import { requireAllowedDomain, requireFree } from '../registration.ts';
import { asHolder } from '../sessions/sessions.ts';
import { newTicket, voidTicketsFor, voidWaysIn } from '../tickets.ts';
import { answerDiscreetly, openMailedToken, verifiedColumns } from './mailbox.ts';

export function resendVerification(scope: Scope, email: string): Promise<void> {
  const request = {
    email,
    channel: 'email',
    quota: 'verification mail',
    audit: 'email.verification_requested',
  } as const;
  return answerDiscreetly(scope, request, ({ id, emailVerifiedAt }) => {
    if (emailVerifiedAt) return undefined;
    const ticket = newTicket(scope, 'verify-email', { userId: id, email, data: null });
    return { ticket, message: verificationLetter(scope, email, ticket.token) };
  });
}

/** Nothing changes until the new address confirms, and only then is it said whether that address is taken. */
export function requestEmailChange(
  actor: Actor,
  { newEmail, password }: { newEmail: string; password?: string },
): Promise<void> {
  requireChannel(actor.config, 'email');
  return asHolder(actor, async (holder) => {
    const { user } = holder;
    await requirePasswordIfAny(actor, holder, password, 'password');
    if (newEmail === user.email) throw invalidField('newEmail', 'is your address already');
    requireAllowedDomain((await loadPolicy(actor)).registration, newEmail);
    await spendQuota(actor, 'verification mail', user.id);
    await spendQuota(actor, 'verification mail', newEmail);
    const ticket = newTicket(actor, 'change-email', { userId: user.id, email: newEmail, data: null });
    await commitFor(actor, user, {
      statements: [voidTicketsFor(actor.db, user.id, 'change-email'), ticket.insert],
      audit: [{ type: 'email.change_requested' }],
      messages: [emailChangeLetter(actor, newEmail, ticket.token)],
    });
  });
}

/**
 * Takes the token for a new account's address, or for a change of address. `accountEmail` names the account that the
 * caller has signed in to, so that opening a link cannot verify one which a stranger made with the caller's address.
 */
export function verifyEmail(
  scope: Scope,
  { token, accountEmail }: { token: string; accountEmail?: string },
): Promise<void> {
  const { db } = scope;
  return optimistically(scope, async () => {
    const { user, email, spend } = await openMailedToken(scope, ['verify-email', 'change-email'], token);
    if ((accountEmail ?? user.email) !== user.email)
      throw new AppError('FORBIDDEN', 'This link is for another account. Sign in to that one.');
    const consequences: Consequences =
      email === user.email
        ? {
            statements: [...spend, voidTicketsFor(db, user.id, 'verify-email')],
            audit: [{ type: 'email.verified' }],
          }
        : {
            statements: [
              ...spend,
              ...(await requireFree(scope, { id: user.id, email })),
              voidWaysIn(db, user.id),
            ],
            audit: [{ type: 'email.changed' }],
            messages: user.emailVerifiedAt ? [emailChangedNotice(user, email)] : [],
          };
    await changeAccount(scope, user, verifiedColumns(scope, user, email), consequences);
  });
}
