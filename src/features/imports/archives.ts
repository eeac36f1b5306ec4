import { Buffer } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { unzipSync } from 'fflate';
import { createTarDecoder } from 'modern-tar';
import { AppError, invalidField } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { readUpTo } from '../../platform/outbound/body.ts';
import { zipChecksums } from './zip-checksums.ts';

export interface RawFile {
  name: string;
  bytes: Uint8Array;
}

const TAR_BLOCK = 512;

/** Other packages' schemas, hidden files, and the shadows that macOS adds to an archive. */
const PASSED_OVER = /(?:^|\/)(?:node_modules\/|__MACOSX\/|\.[^./])/;

const isSchemaFile = (path: string): boolean => /\.(?:graphqls?|gql)$/i.test(path) && !PASSED_OVER.test(path);

const startOf = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, TAR_BLOCK)).toString('latin1');
const streamOf = (bytes: Uint8Array): ReadableStream<Uint8Array<ArrayBuffer>> =>
  new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
const isTar = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('ustar', 257);

const isGzip = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('\x1f\x8b');
const isZip = (bytes: Uint8Array): boolean => /^PK[^ -~]/.test(startOf(bytes));

export const isArchive = ({ bytes }: RawFile): boolean => isGzip(bytes) || isZip(bytes) || isTar(bytes);

/** The SDL files in an archive, in the order of their paths, or else the file itself. Its bytes say what it is, and not its name. */
export async function unpack(file: RawFile): Promise<RawFile[]> {
  const { bytes } = file;
  if (!isArchive(file)) return [file];

  let found: RawFile[];
  try {
    found = isZip(bytes)
      ? fromZip(bytes)
      : isGzip(bytes)
        ? await fromGzip(file)
        : await fromTar(streamOf(bytes));
  } catch (error) {
    throw error instanceof AppError
      ? error
      : invalidField(
          'uploadId',
          'is an archive that is damaged, cut short, encrypted, or not packed in the usual way',
        );
  }
  if (found.length === 0)
    throw invalidField('uploadId', 'is an archive with no .graphql, .graphqls or .gql file in it');
  return found.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Gives a function that counts a file in. */
function sizeLimit(): (size: number) => true {
  let total = 0;
  return (size) => {
    // Each counts for something, or there could be a million empty ones.
    total += size + TAR_BLOCK;
    if (total <= LIMITS.importBytes) return true;
    throw limitExceeded(
      'importBytes',
      `The schema files in the archive have over ${formatBytes(LIMITS.importBytes)}.`,
    );
  };
}

/** fflate inflates into a buffer of the size that the entry claims, so a false claim cannot take more. */
function fromZip(bytes: Uint8Array): RawFile[] {
  const admit = sizeLimit();
  const entries = unzipSync(bytes, {
    filter: ({ name, size, originalSize }) =>
      isSchemaFile(name.replaceAll('\\', '/')) && admit(Math.max(size, originalSize)),
  });
  const checksums = zipChecksums(bytes);
  return Object.entries(entries).map(([name, content]) => {
    if (crc32(content) !== checksums.get(name)) throw new Error(`${name} does not match its checksum.`);
    return { name, bytes: content };
  });
}

async function fromGzip({ name, bytes }: RawFile): Promise<RawFile[]> {
  const inflated = (): ReadableStream<Uint8Array> =>
    streamOf(bytes).pipeThrough(new DecompressionStream('gzip'));
  if (isTar((await readUpTo(inflated(), TAR_BLOCK)).bytes)) return fromTar(inflated());
  const content = (await readUpTo(inflated(), LIMITS.importBytes)).bytes;
  sizeLimit()(content.length);
  return [{ name: name.replace(/\.gz$/i, ''), bytes: content }];
}

async function fromTar(stream: ReadableStream<Uint8Array>): Promise<RawFile[]> {
  const admit = sizeLimit();
  const files = new Map<string, Uint8Array>();
  let passed = 0;
  for await (const { header, body } of stream.pipeThrough(createTarDecoder({ strict: true }))) {
    passed += header.size + TAR_BLOCK;
    if (passed > LIMITS.unpackedBytes)
      throw limitExceeded(
        'unpackedBytes',
        `The archive unpacks to over ${formatBytes(LIMITS.unpackedBytes)}.`,
      );
    if (header.type === 'symlink' && isSchemaFile(header.name))
      throw invalidField('uploadId', `has ${header.name} as a link. Pack the file itself, as tar -h does`);
    if (header.type === 'file' && isSchemaFile(header.name) && admit(header.size))
      files.set(header.name.replace(/^\.\//, ''), (await readUpTo(body, header.size)).bytes);
    else await body.cancel();
  }
  return Array.from(files, ([name, bytes]) => ({ name, bytes }));
}
