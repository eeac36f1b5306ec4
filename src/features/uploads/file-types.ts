import { Buffer } from 'node:buffer';

export interface FileType {
  /** Completes "the first bytes of". */
  noun: string;
  /** The first is the usual one. */
  mediaTypes: [string, ...string[]];
  extensions: [string, ...string[]];
  /** Given its first bytes, one to a character. */
  begins(head: string): boolean;
}

export const SNIFFED_BYTES = 1024;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are file signatures.
const binary = (
  noun: string,
  mediaTypes: FileType['mediaTypes'],
  extensions: FileType['extensions'],
  signature: RegExp,
): FileType => ({
  noun,
  mediaTypes,
  extensions,
  begins: (head) => signature.test(head),
});

/** No SVG and no HTML, which can hold script. */
const BINARY_TYPES = [
  binary('a PNG image', ['image/png'], ['png'], /^\x89PNG\r\n\x1a\n/),
  binary('a JPEG image', ['image/jpeg'], ['jpg', 'jpeg'], /^\xff\xd8\xff/),
  binary('a GIF image', ['image/gif'], ['gif'], /^GIF8[79]a/),
  binary('a WebP image', ['image/webp'], ['webp'], /^RIFF.{4}WEBP/s),
  binary('an AVIF image', ['image/avif'], ['avif'], /^.{4}ftyp.{0,40}avi[fs]/s),
  binary('a PDF document', ['application/pdf'], ['pdf'], /^(?:\xef\xbb\xbf)?\s*%PDF-/),
  binary(
    'a zip archive',
    ['application/zip', 'application/x-zip-compressed'],
    ['zip'],
    /^PK(?:\x03\x04|\x05\x06)/,
  ),
  binary(
    'a gzip archive',
    ['application/gzip', 'application/x-gzip', 'application/x-compressed', 'application/x-compressed-tar'],
    ['gz', 'tgz'],
    /^\x1f\x8b/,
  ),
  binary('a tar archive', ['application/x-tar'], ['tar'], /^.{257}ustar[\0 ]/s),
];

/** In any encoding: only its ASCII is looked at. */
function asText(head: string): string | undefined {
  const isUtf16 = /^(?:\xff\xfe|\xfe\xff|(?:[\t-~]\0){2}|(?:\0[\t-~]){2})/.test(head);
  const bytes = Buffer.from(head.slice(0, head.length & ~1), 'latin1');
  const text = isUtf16 ? (/^[\xfe\0]/.test(head) ? bytes.swap16() : bytes).toString('utf16le') : head;
  const isBinary =
    /[\0-\x08\x0e-\x19\x1c-\x1f]/.test(text) || BINARY_TYPES.some(({ begins }) => begins(head));
  return isBinary ? undefined : text.replace(/^(?:\xef\xbb\xbf|\uFEFF)/, '');
}
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: these are file signatures.

const textual = (
  noun: string,
  mediaTypes: FileType['mediaTypes'],
  extensions: FileType['extensions'],
  start = /^/,
): FileType => ({
  noun,
  mediaTypes,
  extensions,
  begins(head) {
    const text = asText(head);
    return text !== undefined && start.test(text);
  },
});

const FILE_TYPES = [
  ...BINARY_TYPES,
  textual('text', ['text/plain'], ['txt', 'log', 'graphql', 'graphqls', 'gql', 'json', 'md', 'csv']),
  textual('text', ['text/markdown', 'text/x-markdown'], ['md']),
  textual('text', ['text/csv'], ['csv']),
  textual('JSON', ['application/json'], ['json'], /^\s*(?:$|[{["\d-]|true|false|null)/),
  textual('text', ['application/graphql', 'text/graphql'], ['graphql', 'graphqls', 'gql']),
];

export const ALLOWED_EXTENSIONS = [...new Set(FILE_TYPES.flatMap(({ extensions }) => extensions))];

/** What browsers send when they do not know. Windows calls a CSV file a spreadsheet. */
const SAYS_NOTHING = ['', 'application/octet-stream', 'application/vnd.ms-excel'];

export function typeCalled(mediaType: string): FileType | undefined {
  return FILE_TYPES.find(({ mediaTypes }) =>
    mediaTypes.includes(mediaType.replace(/;.*/s, '').trim().toLowerCase()),
  );
}

/** The type to sign and the key's extension, or undefined if such a file is not allowed. */
export function classify(
  fileName: string,
  given: string,
): { mediaType: string; extension: string } | undefined {
  const ending = /\.([^.]+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '';
  const isGuessed = SAYS_NOTHING.includes(given);
  const type = isGuessed
    ? FILE_TYPES.findLast(({ extensions }) => extensions.includes(ending))
    : typeCalled(given);
  return (
    type && {
      mediaType: isGuessed ? type.mediaTypes[0] : given,
      extension: type.extensions.includes(ending) ? ending : type.extensions[0],
    }
  );
}

export function beginsAs(type: FileType, head: Uint8Array): boolean {
  return type.begins(Buffer.from(head).toString('latin1'));
}
