import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from 'node:crypto';
import { open } from 'node:fs/promises';
import { CannotRun } from '../exit.ts';

// An encrypted backup is this mark, a salt, a nonce, the AES-256-GCM ciphertext and its tag.
const MARK = Buffer.from('schemaloom-aes1\n');
const [SALT_BYTES, NONCE_BYTES, TAG_BYTES] = [16, 12, 16];
const HEAD_BYTES = MARK.length + SALT_BYTES + NONCE_BYTES;

export const passphrase = (): string | undefined => process.env.SCHEMALOOM_BACKUP_PASSPHRASE || undefined;

function keyAndNonce(secret: string, head: Buffer): [key: Buffer, nonce: Buffer] {
  const salt = head.subarray(MARK.length, -NONCE_BYTES);
  return [
    scryptSync(secret.normalize('NFC'), salt, 32, { N: 2 ** 17, maxmem: 2 ** 28 }),
    head.subarray(-NONCE_BYTES),
  ];
}

/** Passes the chunks on as they are if there is no passphrase. */
export async function* encrypted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const secret = passphrase();
  if (!secret) return yield* chunks;
  const head = Buffer.concat([MARK, randomBytes(SALT_BYTES + NONCE_BYTES)]);
  const cipher = createCipheriv('aes-256-gcm', ...keyAndNonce(secret, head));
  yield head;
  for await (const chunk of chunks) yield cipher.update(chunk);
  yield Buffer.concat([cipher.final(), cipher.getAuthTag()]);
}

/** A file's content, whether or not it is encrypted. A wrong passphrase or a changed byte is certain to show only at its end. */
export async function* decrypted(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path).catch((error: NodeJS.ErrnoException) => {
    throw new CannotRun(
      error.code === 'ENOENT' ? `There is no file ${path}.` : `${path} cannot be read: ${error.message}`,
    );
  });
  try {
    const bytesAt = async (position: number, length: number): Promise<Buffer> =>
      (await file.read(Buffer.alloc(length), 0, length, position)).buffer;
    const head = await bytesAt(0, HEAD_BYTES);
    if (!head.subarray(0, MARK.length).equals(MARK))
      return yield* file.createReadStream({ start: 0, autoClose: false });
    const secret = passphrase();
    if (!secret) throw new CannotRun(`${path} is encrypted. Set SCHEMALOOM_BACKUP_PASSPHRASE.`);
    const end = (await file.stat()).size - TAG_BYTES;
    const decipher = createDecipheriv('aes-256-gcm', ...keyAndNonce(secret, head)).setAuthTag(
      await bytesAt(end, TAG_BYTES),
    );
    for await (const chunk of file.createReadStream({ start: HEAD_BYTES, end: end - 1, autoClose: false }))
      yield decipher.update(chunk);
    yield decipher.final();
  } finally {
    await file.close();
  }
}
