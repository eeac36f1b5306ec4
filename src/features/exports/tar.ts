import { packTar } from 'modern-tar';
import type { Logger } from '../../platform/logger.ts';

/** An object is written as JSON. */
export type PlainFile = [path: string, content: Uint8Array | string | object];

const END_OF_ARCHIVE_BYTES = 1024;

function bytesOf(content: PlainFile[1]): Uint8Array {
  if (content instanceof Uint8Array) return content;
  return new TextEncoder().encode(
    typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`,
  );
}

/** A gzipped tar, made only as fast as it is read. A failure breaks the stream off, so that it cannot pass for whole. */
export function streamArchive(files: AsyncGenerator<PlainFile>, logger: Logger): ReadableStream<Uint8Array> {
  const tar = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(stream) {
      const { done, value } = await files.next().catch((error) => {
        logger.error('An export failed', error);
        throw error;
      });
      if (done) {
        stream.enqueue(new Uint8Array(END_OF_ARCHIVE_BYTES));
        return stream.close();
      }
      const body = bytesOf(value[1]);
      const alone = await packTar([{ header: { name: value[0], size: body.length }, body }]);
      stream.enqueue(alone.subarray(0, -END_OF_ARCHIVE_BYTES));
    },
  });
  return tar.pipeThrough(new CompressionStream('gzip'));
}
