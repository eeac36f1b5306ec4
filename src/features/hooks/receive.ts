import { createHash } from 'node:crypto';
import { and, eq, lte } from 'drizzle-orm';
import { KEY_SCOPES } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import { parseJsonBytes } from '../../platform/http/body.ts';
import { errorBody } from '../../platform/http/error-response.ts';
import { countRequest } from '../../platform/rate-limit.ts';
import { reseal } from '../../platform/resealing.ts';
import type { Scope } from '../../platform/scope.ts';
import { verifySignature, wrongSignature } from '../../platform/signatures.ts';
import { ago, DAY } from '../../platform/time.ts';
import { parseInput } from '../../platform/validation.ts';
import { delegateOf } from '../accounts/index.ts';
import { loadMembership } from '../projects/index.ts';
import { loadSchema } from '../schemas/index.ts';
import { call, perform } from './actions.ts';
import { findHook, sealedHookSecrets, secretOf } from './hooks.ts';
import { type IncomingHook, incomingHooks, receipts } from './tables.ts';

/** Senders retry for days, each time with a new timestamp. */
const RECEIPT_KEPT_FOR = 7 * DAY;
/** Well within a row, at three bytes to a character. */
const MAX_KEPT_ANSWER = 500_000;

export interface Answer {
  status: number;
  json: string;
  isReplay: boolean;
}

export async function receiveCall(
  scope: Scope,
  id: string,
  headers: Headers,
  body: Uint8Array,
): Promise<Answer> {
  const { db, config } = scope;
  const hook = await findHook(scope, id);
  const messageId = verifySignature(hook && secretOf(config, hook), headers, body);
  if (!hook) throw wrongSignature();
  countRequest(scope, 'credential', id);
  const act = await prepare(scope, hook, body);

  // The receipt is written first, so a call is acted on at most once, whatever dies when.
  const bodyHash = createHash('sha256').update(body).digest('base64url');
  const isOwn = and(eq(receipts.hookId, id), eq(receipts.messageId, messageId));
  const [[taken], [receipt]] = await db.batch([
    db
      .insert(receipts)
      .values({ hookId: id, messageId, bodyHash, createdAt: new Date() })
      .onConflictDoNothing()
      .returning(),
    db.select().from(receipts).where(isOwn),
    db.update(incomingHooks).set({ lastCalledAt: new Date() }).where(eq(incomingHooks.id, id)),
  ]);
  if (!taken) {
    if (receipt?.bodyHash !== bodyHash)
      throw new AppError('CONFLICT', 'Another call has had this webhook-id. Give each its own.');
    if (receipt.status && receipt.answer)
      return { status: receipt.status, json: receipt.answer, isReplay: true };
    throw new AppError(
      'CONFLICT',
      'This call is still running, or was cut off. See what the schema has before you send it with a new webhook-id.',
    );
  }

  const { status, answer } = await act().then(
    (result) => ({ status: 200, answer: result }),
    (error) =>
      error instanceof AppError ? { status: error.status, answer: errorBody(error) } : Promise.reject(error),
  );
  const json = JSON.stringify(answer);
  const kept =
    json.length <= MAX_KEPT_ANSWER
      ? json
      : JSON.stringify(answer, (_, value) => (Array.isArray(value) ? undefined : value));
  await db.update(receipts).set({ status, answer: kept }).where(isOwn);
  return { status, json, isReplay: false };
}

/** What is refused here uses up no id, so the same call can be sent again once it is mended. */
async function prepare(
  scope: Scope,
  { id, schemaId, createdById, actions }: IncomingHook,
  body: Uint8Array,
): Promise<() => Promise<object>> {
  const given = parseInput(call, parseJsonBytes(body));
  const schema = await loadSchema(scope, schemaId);
  if (!schema) throw wrongSignature();
  const actor = await delegateOf(scope, createdById, {
    id,
    scopes: KEY_SCOPES,
    projectIds: [schema.projectId],
  });
  if (!(await loadMembership(scope, [schema.projectId, actor.caller.userId])))
    throw new AppError(
      'FORBIDDEN',
      'Whoever made this hook has left the project. An owner must make another.',
    );
  return () => perform(actor, schema, actions, given);
}

export async function sweepHooks(scope: Scope): Promise<void> {
  await scope.db.delete(receipts).where(lte(receipts.createdAt, ago(RECEIPT_KEPT_FOR)));
  await reseal(scope, sealedHookSecrets);
}
