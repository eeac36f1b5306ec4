import { Buffer } from 'node:buffer';
import { expect, test } from 'vitest';
import { decodeText, SchemaReadError } from '../../src/engine/index.ts';
import { splitFile } from '../../src/engine/read/split.ts';
import { readTextFile } from '../../src/engine/template/upgrade/text-file.ts';
import { damaged } from '../support/random/bytes.ts';
import { forRandom } from '../support/random/dice.ts';

const PIECES = ['type Query {', '  a: Int', '}', '# café', '"5 €"', '# 日本語 🔑', '', '\t'];

function randomFile(dice) {
  const lines = Array.from({ length: dice.below(12) }, () => dice.pick(PIECES));
  const text = ['scalar First', ...lines, ''].join('\n');
  const stored = dice.pick(['', '\uFEFF']) + text.replaceAll('\n', dice.pick(['\n', '\r\n', '\r']));
  const encode = dice.pick([
    () => Buffer.from(stored),
    () => Buffer.from(stored, 'utf16le'),
    () => Buffer.from(stored, 'utf16le').swap16(),
  ]);
  return { text, bytes: Uint8Array.from(encode()) };
}

test('a file in any encoding is read as it was written, and when damaged gives clean text or a read error', async () => {
  const outcomes = new Set();
  await forRandom(500, (dice) => {
    const { text, bytes } = randomFile(dice);
    expect(decodeText(bytes)).toBe(text);
    let read;
    try {
      read = decodeText(damaged(dice, bytes));
    } catch (error) {
      expect(error).toBeInstanceOf(SchemaReadError);
    }
    expect(read ?? '').toSatisfy((clean) => clean.isWellFormed() && !/[\r\0]|^\uFEFF/.test(clean));
    outcomes.add(typeof read);
  });
  expect(outcomes).toEqual(new Set(['string', 'undefined']));
});

test('a project’s file is binary, or text that is written back with nothing but line endings changed', async () => {
  const outcomes = new Set();
  const withoutReturns = (bytes) => [...bytes].filter((byte) => byte !== 0 && byte !== 13);
  await forRandom(500, (dice) => {
    const { bytes: whole } = randomFile(dice);
    const bytes = dice.chance(0.7) ? damaged(dice, whole) : whole;
    const file = readTextFile(bytes);
    outcomes.add(typeof file);
    if (!file) return;
    const written = file.encode(file.text);
    if (bytes === whole) expect(written).toEqual(bytes);
    expect(withoutReturns(written)).toEqual(withoutReturns(bytes));
  });
  expect(outcomes).toEqual(new Set(['object', 'undefined']));
});

// diagnose-properties.test.ts has texts that are nearly right. Long runs are what would stall a pattern or overflow a stack.
test('the splitter cuts any text into spans of it, in order, or says what is wrong', async () => {
  const scraps = [
    ...'{}()[]:=!@|&"#\\\n\r, a1\0\ud800',
    '"""',
    '\\"""',
    'type A ',
    '{ a: A }',
    'extend ',
    '@a(a: ',
  ];
  await forRandom(300, (dice) => {
    const run = () => dice.pick(scraps).repeat(dice.chance(0.03) ? 5000 : 1);
    const text = Array.from({ length: 1 + dice.below(30) }, run).join('');
    const { definitions, errors } = splitFile({ name: null, text, base: 0 });
    let end = 0;
    for (const definition of definitions) {
      expect(definition.start >= end && text.startsWith(definition.text, definition.start)).toBe(true);
      end = definition.start + definition.text.length;
    }
    const isBlank = text.replace(/#[^\n\r]*|[\s,]/g, '') === '';
    expect(isBlank || definitions.length + errors.length > 0).toBe(true);
    for (const { message } of errors) expect(message).not.toMatch(/call stack|undefined|^$/);
  });
});
