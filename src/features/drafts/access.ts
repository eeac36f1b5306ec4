import { DraftClose, type Standing } from '../../drafting/protocol.ts';
import { type Caller, createActor } from '../../platform/actor.ts';
import { AppError, type ErrorCode } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { callerOf, credentialEnded } from '../accounts/index.ts';
import { authorizeEdit, authorizeSchema } from '../schemas/index.ts';
import type { Guest } from './guests.ts';

const CLOSE_CODES: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: DraftClose.SignedOut,
  NOT_FOUND: DraftClose.NotFound,
};

export function closeCodeOf({ code }: AppError): number {
  return CLOSE_CODES[code] ?? DraftClose.TryAgainLater;
}

/** Any member may watch a draft, and whoever may save the schema may write it. */
export async function standingOf(scope: Scope, caller: Caller, schemaId: string): Promise<Standing> {
  const actor = createActor(scope, caller);
  const [{ schema }, canWrite] = await Promise.all([
    authorizeSchema(actor, schemaId, 'read'),
    authorizeEdit(actor, schemaId).then(
      () => true,
      (error) => (error instanceof AppError ? false : Promise.reject(error)),
    ),
  ]);
  return { canWrite, latestVersion: schema.latestVersion };
}

/** Sends away those who may no longer read, and tells the others what has changed. The loaders batch the queries of all guests. */
export async function reviewGuests(scope: Scope, guests: readonly Guest[]): Promise<void> {
  await Promise.all(guests.map((guest) => review(scope, guest)));
}

async function review(scope: Scope, guest: Guest): Promise<void> {
  const credential = guest.seat?.credential;
  if (!credential) return;
  try {
    const caller = await callerOf(scope, credential);
    if (!caller) throw credentialEnded(credential.kind);
    const standing = await standingOf(scope, caller, guest.schemaId);
    const { seat } = guest;
    if (!seat || JSON.stringify(seat.standing) === JSON.stringify(standing)) return;
    guest.seat = { ...seat, standing };
    guest.send({ type: 'standing', ...standing });
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    guest.close(closeCodeOf(error), error.message);
  }
}
