import * as z from 'zod';
import { type ClientMessage, DraftClose, decodeMessage } from '../../drafting/protocol.ts';

/** Closes the socket that the message came from, and tells it why. */
export class Refusal extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

const bytes = z.instanceof(Uint8Array);
const anchor = z.object({ client: z.int().nonnegative(), clock: z.int().nonnegative() }).nullable();

const clientMessage: z.ZodType<ClientMessage> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('join'),
    token: z.string(),
    stateVector: bytes,
    documentId: z.string().nullable(),
    hasUnsent: z.boolean().optional(),
  }),
  z.object({ type: z.literal('update'), update: bytes }),
  z.object({
    type: z.literal('replace'),
    fingerprint: z.string(),
    text: z.string(),
    baseVersion: z.int().positive(),
  }),
  z.object({
    type: z.literal('presence'),
    cursor: z.object({ anchor, head: anchor }).nullable(),
    // A socket's attachment is small, and losing the mark on an absurdly long name harms nobody.
    selected: z.string().max(700).nullable().catch(null),
  }),
  z.object({ type: z.literal('refresh') }),
]);

export function readMessage(data: string | ArrayBuffer): ClientMessage {
  return readable(() => clientMessage.parse(decodeMessage(data as ArrayBuffer)));
}

/** For work on a client's bytes, where Yjs and lib0 throw errors of no particular class. */
export function readable<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw new Refusal(DraftClose.BadMessage, 'This is not a message of the draft protocol.');
  }
}
