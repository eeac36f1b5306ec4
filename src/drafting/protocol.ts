import { createDecoder, readAny } from 'lib0/decoding';
import { encode, writeAny } from 'lib0/encoding';

/** The longest text that a draft takes, in UTF-16 code units. A longer one could never be saved. */
export const MAX_DRAFT_LENGTH = 4 * 1024 * 1024;

/** Text frames, which the room answers without waking. All other messages are binary. */
export const PING = 'ping';
export const PONG = 'pong';

export const DraftClose = {
  BadMessage: 4400,
  /** The token has expired or its session has ended. */
  SignedOut: 4401,
  ReadOnly: 4403,
  NotFound: 4404,
  JoinTimeout: 4408,
  /** The client holds another document than the room's, as after a restore from a backup. */
  OtherDocument: 4409,
  TooLarge: 4413,
  TryAgainLater: 1013,
} as const;

/** A Yjs relative position in the text: the character after it, or null at the end. */
export type Anchor = { client: number; clock: number } | null;

export interface Presence {
  cursor: { anchor: Anchor; head: Anchor } | null;
  /** A schema coordinate. */
  selected: string | null;
}

/** The name comes from the account, and never from the client. */
export interface Peer extends Presence {
  id: string;
  userId: string;
  name: string;
}

export interface Standing {
  canWrite: boolean;
  latestVersion: number;
}

export type ClientMessage =
  /** With `hasUnsent` the draft is not moved on to a new version, since it is about to have changes. */
  | { type: 'join'; token: string; stateVector: Uint8Array; documentId: string | null; hasUnsent?: boolean }
  /** Answered with `stored`. */
  | { type: 'update'; update: Uint8Array }
  /** Swaps the whole text if it still has this fingerprint, so that two people cannot both apply one merge. */
  | { type: 'replace'; fingerprint: string; text: string; baseVersion: number }
  | ({ type: 'presence' } & Presence)
  /** Asks the room to look for a new version and for changed roles. */
  | { type: 'refresh' };

export type ServerMessage =
  | ({ type: 'welcome'; documentId: string; update: Uint8Array; snapshot: Uint8Array } & Standing)
  | { type: 'update'; update: Uint8Array }
  | { type: 'stored' }
  /** With no update, the text had changed and was left alone. */
  | { type: 'replaced'; update: Uint8Array | null }
  | ({ type: 'standing' } & Standing)
  /** Everyone else. */
  | { type: 'peers'; peers: Peer[] };

export function encodeMessage(message: ClientMessage | ServerMessage): Uint8Array<ArrayBuffer> {
  return encode((encoder) => writeAny(encoder, message as Parameters<typeof writeAny>[1]));
}

export function decodeMessage(data: ArrayBuffer): unknown {
  return readAny(createDecoder(new Uint8Array(data)));
}
