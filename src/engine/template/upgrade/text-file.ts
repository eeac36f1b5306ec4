import { decodeWindows1252, encodeWindows1252, markedEncoding } from '../../read/decode.ts';
import { isSameBytes } from '../tree.ts';

type LineEnd = '\n' | '\r\n' | '\r';

/** A file as text, which can be written back in the way that it was stored. */
export interface TextFile {
  /** Its usual line ending is LF here. */
  text: string;
  lineEnd: LineEnd;
  /** Undefined if its encoding lacks a character. */
  encode(text: string, lineEnd?: LineEnd): Uint8Array | undefined;
}

/** Undefined for a binary file. */
export function readTextFile(bytes: Uint8Array): TextFile | undefined {
  const { text: stored, encode } = decode(bytes) ?? {};
  if (stored === undefined || !encode || stored.includes('\0')) return undefined;
  const mark = stored.startsWith('\uFEFF') ? '\uFEFF' : '';
  const own = lineEndOf(stored);
  const text = stored.slice(mark.length).replaceAll(own, '\n');
  return {
    text,
    lineEnd: own,
    encode: (changed, lineEnd = own) => encode(mark + changed.replaceAll('\n', lineEnd)),
  };
}

/** Git and editors change line endings and encodings without anyone having edited the file. */
export function isSameContent(a: Uint8Array, b: Uint8Array): boolean {
  if (isSameBytes(a, b)) return true;
  const text = readTextFile(a)?.text;
  return text !== undefined && text === readTextFile(b)?.text;
}

function lineEndOf(text: string): LineEnd {
  const countOf = (ending: string): number => text.split(ending).length - 1;
  const feeds = countOf('\n');
  if (feeds === 0) return text.includes('\r') ? '\r' : '\n';
  return countOf('\r\n') * 2 > feeds ? '\r\n' : '\n';
}

function decode(
  bytes: Uint8Array,
): { text: string; encode(text: string): Uint8Array | undefined } | undefined {
  const encoding = markedEncoding(bytes) ?? 'utf-8';
  if (encoding === 'utf-8' && bytes.includes(0)) return undefined;
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    if (encoding === 'utf-8') return { text, encode: (changed) => new TextEncoder().encode(changed) };
    return { text, encode: (changed) => encodeUtf16(changed, encoding === 'utf-16le') };
  } catch {
    // Every byte is a character in it, so text in any other code page also comes back as it was.
    const text = decodeWindows1252(bytes);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they tell a binary file that has no NUL
    return /[\x01-\x08\x0e-\x19]/.test(text) ? undefined : { text, encode: encodeWindows1252 };
  }
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  return new Uint8Array(view.buffer);
}
