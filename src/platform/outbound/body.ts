import { Buffer } from 'node:buffer';

export interface Head {
  bytes: Buffer;
  /** Whether the body ended within the limit. */
  isWhole: boolean;
}

/** Reads no further than a limit, whatever the sender claims of its length. */
export async function readUpTo(body: ReadableStream<Uint8Array> | null, maxBytes: number): Promise<Head> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > maxBytes) break;
  }
  return { bytes: Buffer.concat(chunks, Math.min(length, maxBytes)), isWhole: length <= maxBytes };
}
