import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { createTarDecoder, createTarPacker } from 'modern-tar';
import { CannotRun } from '../exit.ts';
import { saveStream } from '../save-file.ts';
import { decrypted, encrypted, passphrase } from './encryption.ts';

// A backup is a gzipped tar of the server's parts, in their order, and then this summary.
const SUMMARY = 'backup.json';

export type Part = [name: string, bytes: Uint8Array];

export interface Summary {
  format: number;
  from: string;
  takenAt: string;
  parts: number;
}

export async function writeBackup(
  path: string,
  parts: AsyncIterable<Part>,
  about: Omit<Summary, 'parts'>,
): Promise<void> {
  const { readable, controller } = createTarPacker();
  const add = async ([name, bytes]: Part): Promise<void> => {
    const entry = controller.add({ name, size: bytes.length, mode: 0o600 }).getWriter();
    await entry.write(bytes);
    await entry.close();
  };
  const pack = async (): Promise<void> => {
    let count = 0;
    for await (const part of parts) {
      await add(part);
      count++;
    }
    await add([SUMMARY, Buffer.from(JSON.stringify({ ...about, parts: count }))]);
    controller.finalize();
  };
  await saveStream(path, async (file) => {
    const packing = pack().catch((error) => controller.error(error));
    await pipeline(readable as AsyncIterable<Uint8Array>, createGzip(), encrypted, file);
    await packing;
  });
}

/** Reads all of it. @throws CannotRun unless it is a whole backup. */
export async function readBackup(path: string, take?: (part: Part) => Promise<unknown>): Promise<Summary> {
  let [count, summary] = [0, undefined as Summary | undefined];
  try {
    await pipeline(decrypted(path), createGunzip(), async (tar) => {
      const entries = (Readable.toWeb(Readable.from(tar)) as ReadableStream<Uint8Array>).pipeThrough(
        createTarDecoder({ strict: true }),
      );
      for await (const { header, body } of entries) {
        const bytes = await buffer(body);
        if (header.name === SUMMARY) summary = JSON.parse(bytes.toString());
        else {
          await take?.([header.name, bytes]);
          count++;
        }
      }
    });
  } catch (error) {
    if (error instanceof CannotRun) throw error;
    throw new CannotRun(
      `${path} is damaged, cut short or no backup${passphrase() ? ', or the passphrase is wrong' : ''}.`,
    );
  }
  if (!summary) throw new CannotRun(`${path} was not made by "schemaloom backup".`);
  if (summary.parts !== count) throw new CannotRun(`${path} is not a whole backup.`);
  return summary;
}
