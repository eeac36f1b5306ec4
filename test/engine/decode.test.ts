import { Buffer } from 'node:buffer';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, SchemaReadError } from '../../src/engine/index.ts';

const TEXT = '"Café – 5 €"\ntype Query {\n  a: Int\n}\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE', utf16be(TEXT)],
  ['UTF-16BE with a mark', utf16be(`\uFEFF${TEXT}`)],
  ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('reads %s as the clean text', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('names a cut-off encoding and a binary file', () => {
  expect(() => decodeText(Buffer.from(`\uFEFF${TEXT}`, 'utf16le').subarray(0, 9))).toThrow(
    /UTF-16LE.*cut short/,
  );
  expect(() => decodeText(Uint8Array.of(0x1f, 0x8b, 0, 0, 8, 3))).toThrow(/not text/);
});

test('any bytes give clean text or a read error', async () => {
  await fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      try {
        return !/[\r\0]/.test(decodeText(bytes));
      } catch (error) {
        return error instanceof SchemaReadError;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('UTF-8 with a stray byte is refused, not garbled', () => {
  const bytes = Uint8Array.from([...new TextEncoder().encode('"é 日本語"\nscalar S # caf'), 0xe9]);
  expect(() => decodeText(bytes)).toThrow(/UTF-8, except for a byte on line 2/);
});

test.each([
  ['Windows-1251', 'd1efe8f1eeea20eaede8e3'],
  ['Shift JIS', '8fa4956982cc88ea9797'],
  ['EUC-KR', 'bbf3c7b020b8f1b7cf'],
])('%s is refused, and not garbled', (_, hex) => {
  const bytes = Buffer.concat([Buffer.from('scalar A\n# '), Buffer.from(hex, 'hex')]);
  expect(() => decodeText(bytes)).toThrow('Line 2 is not UTF-8, and does not look like Windows-1252.');
});

test('Windows-1252 with accents side by side, or a rule of them, is read', () => {
  const text = '# «créée», ação, jäääär\n# ········';
  expect(decodeText(Buffer.from(text, 'latin1'))).toBe(text);
});
