import type { Actor } from '../../platform/actor.ts';
import { asHolder, describeAccount, requireRecentSignIn } from '../accounts/index.ts';
import { auditOfUser, auditRecord, presentAuditEvent } from '../audit/index.ts';
import { describeMemberships } from '../projects/index.ts';
import { describeAuthorship } from '../schemas/index.ts';
import { describeTemplateUse } from '../templates/index.ts';
import { describeUploads } from '../uploads/index.ts';

/** One JSON object. The audit trail comes last and is streamed: strangers' guesses can make it any length. */
export function exportPersonalData(actor: Actor): Promise<ReadableStream<Uint8Array>> {
  return asHolder(actor, async (holder) => {
    requireRecentSignIn(holder);
    const parts = await Promise.all([
      describeAccount(actor, holder.user),
      describeMemberships(actor),
      describeAuthorship(actor),
      describeUploads(actor),
      describeTemplateUse(actor),
    ]);
    await auditRecord(actor, { type: 'account.exported', userId: holder.user.id });
    const chunks = write(actor, Object.assign({ exportedAt: new Date() }, ...parts));
    return new ReadableStream({
      async pull(stream) {
        const { done, value } = await chunks.next();
        if (done) stream.close();
        else stream.enqueue(value);
      },
    });
  });
}

async function* write(actor: Actor, head: object): AsyncGenerator<Uint8Array> {
  const { userId } = actor.caller;
  const encoder = new TextEncoder();
  yield encoder.encode(`${JSON.stringify(head).slice(0, -1)},"audit":[`);
  let separator = '';
  for await (const event of auditOfUser(actor, userId)) {
    // Where an admin or an owner acted from is their own business.
    const shown = (event.actorId ?? userId) === userId ? event : { ...event, address: null, userAgent: null };
    yield encoder.encode(separator + JSON.stringify(presentAuditEvent(shown)));
    separator = ',';
  }
  yield encoder.encode(']}');
}
