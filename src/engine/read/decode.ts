import { SchemaReadError } from './error.ts';

const SNIFFED_BYTES = 512;

// Windows-1252 is Latin-1 but for 0x80 to 0x9F. Some Node releases decode its label as Latin-1, hence the table.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/**
 * Turns a file's bytes into text with no byte-order mark and LF line endings.
 * Reads UTF-8, UTF-16 in either order and, when the bytes are neither, Windows-1252.
 */
export function decodeText(bytes: Uint8Array): string {
  return decodeKeepingLineEnds(bytes).replace(/\r\n?/g, '\n');
}

export function decodeKeepingLineEnds(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (text.includes('\0')) {
    throw new SchemaReadError('This is not text in UTF-8, UTF-16 or Windows-1252: it contains NUL bytes.');
  }
  return text.replace(/^\uFEFF+/, '');
}

function decode(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  try {
    return new TextDecoder(encoding ?? 'utf-8', { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    if (encoding === null) {
      refuseDamagedUtf8(bytes);
      return refuseOtherScripts(decodeWindows1252(bytes));
    }
    throw new SchemaReadError(`The text starts as ${encoding.toUpperCase()} but is damaged or cut short.`);
  }
}

/** Windows-1252 seldom looks like UTF-8 by chance. Reading such a file as it would garble all its other accents. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  const damaged = text.split('\uFFFD').length - 1;
  if (text.replace(/[\p{ASCII}\uFFFD]+/gu, '').length <= damaged) return;
  const line = text.slice(0, text.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
  throw new SchemaReadError(`The text is UTF-8, except for a byte on line ${line}.`);
}

/** Western text has its accents among plain letters. Cyrillic, Greek or CJK in a code page is whole words of them. */
function refuseOtherScripts(text: string): string {
  const runs = [...text.matchAll(/\P{ASCII}+/gu)];
  const words = runs.filter(([run]) => new Set(run).size >= 4);
  const lengthOf = (some: RegExpExecArray[]): number => some.reduce((sum, [run]) => sum + run.length, 0);
  if (lengthOf(words) * 2 <= lengthOf(runs)) return text;
  const line = text.slice(0, words[0]?.index).split(/\r\n?|\n/).length;
  throw new SchemaReadError(
    `Line ${line} is not UTF-8, and does not look like Windows-1252. Save the file as UTF-8.`,
  );
}

export function markedEncoding([first, second, third]: Uint8Array): string | null {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return null;
}

/** GraphQL's syntax is ASCII, so its UTF-16 has zero bytes, nearly all on one side of each pair. */
function unmarkedUtf16(bytes: Uint8Array): string | null {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  let oddZerosOverEven = 0;
  sample.forEach((byte, index) => {
    if (byte === 0) oddZerosOverEven += index % 2 === 1 ? 1 : -1;
  });
  if (Math.abs(oddZerosOverEven) <= sample.length / 32) return null;
  return oddZerosOverEven > 0 ? 'utf-16le' : 'utf-16be';
}

export function decodeWindows1252(bytes: Uint8Array): string {
  const characters = Array.from(bytes, (byte) =>
    byte >= 0x80 && byte <= 0x9f ? WINDOWS_1252_FROM_0X80[byte - 0x80] : String.fromCharCode(byte),
  );
  return characters.join('');
}

/** Undefined if it has a character that Windows-1252 lacks. */
export function encodeWindows1252(text: string): Uint8Array | undefined {
  const codes = Array.from(text, (character) => {
    const index = WINDOWS_1252_FROM_0X80.indexOf(character);
    return index < 0 ? (character.codePointAt(0) as number) : 0x80 + index;
  });
  return codes.some((code) => code > 0xff) ? undefined : Uint8Array.from(codes);
}
