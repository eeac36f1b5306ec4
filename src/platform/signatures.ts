// Standard Webhooks: https://www.standardwebhooks.com
import { Buffer } from 'node:buffer';
import { createHmac, randomBytes } from 'node:crypto';
import { AppError } from './errors.ts';
import { isSameSecret } from './secrets.ts';
import { MINUTE, SECOND } from './time.ts';

const PREFIX = 'whsec_';
const TOLERANCE = 5 * MINUTE;
const MAX_ID_LENGTH = 200;

export function newSigningSecret(): string {
  return PREFIX + Buffer.from(randomBytes(32)).toString('base64');
}

function signatureOf(secret: string, id: string, timestamp: string, body: string | Uint8Array): string {
  const key = Buffer.from(secret.slice(PREFIX.length), 'base64');
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64')}`;
}

/** With a signature for each secret, so that a receiver can move from one to the next. */
export function signedHeaders(secrets: readonly string[], id: string, body: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / SECOND));
  return {
    'Content-Type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': secrets.map((secret) => signatureOf(secret, id, timestamp, body)).join(' '),
  };
}

export function wrongSignature(): AppError {
  return new AppError('UNAUTHENTICATED', 'The signature does not match.');
}

/** Gives the message's id. With no secret, it refuses as it would a wrong one. */
export function verifySignature(secret: string | undefined, headers: Headers, body: Uint8Array): string {
  const [id, timestamp, signatures] = ['id', 'timestamp', 'signature'].map((part) =>
    headers.get(`webhook-${part}`),
  );
  if (!id || !timestamp || !signatures || id.length > MAX_ID_LENGTH) {
    throw new AppError(
      'UNAUTHENTICATED',
      `Sign the call to Standard Webhooks, with webhook-id (at most ${MAX_ID_LENGTH} characters), webhook-timestamp and webhook-signature.`,
    );
  }
  const expected = secret && signatureOf(secret, id, timestamp, body);
  if (!expected || !signatures.split(' ').some((given) => isSameSecret(given, expected)))
    throw wrongSignature();
  if (!(Math.abs(Number(timestamp) * SECOND - Date.now()) <= TOLERANCE)) {
    throw new AppError(
      'UNAUTHENTICATED',
      `webhook-timestamp must be in seconds, and within ${TOLERANCE / MINUTE} minutes of now.`,
    );
  }
  return id;
}
