import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { applySplices, inStyleOf, toDraftText } from '../../src/drafting/document.ts';
import { splicesBetween } from '../../src/drafting/splices.ts';
import { format } from '../../src/engine/index.ts';
import { isConflict, mergeTexts, resolveMerge } from '../../src/engine/merge/merge.ts';
import { forRandom } from '../support/random/dice.ts';
import { randomSchema } from '../support/random/schemas.ts';
import { messy } from '../support/random/texts.ts';

/** Each letter is a line. */
const lines = (letters) => [...letters].map((letter) => `${letter}\n`).join('');
const merged = (base, draft, version, ...choices) =>
  resolveMerge(mergeTexts(lines(base), lines(draft), lines(version)), choices);

describe('splices', () => {
  test('turn any text into any other in a Yjs document, and never cut an emoji in two', () =>
    forRandom(400, (dice) => {
      const text = () =>
        Array.from({ length: dice.below(30) }, () =>
          dice.pick(['a', 'b', ' ', '}', '\n', '\n', '😀', '😁', '🈀']),
        ).join('');
      const [before, after] = [text(), text()];
      const shared = new Y.Doc().getText();
      shared.insert(0, before);
      applySplices(shared, splicesBetween(before, after));
      expect(shared.toString()).toBe(after);
    }));

  test('touch only what differs', () => {
    expect(splicesBetween('a: Int\nb: Int\nc: Int\n', 'a: Int!\nb: Int\n')).toEqual([
      { start: 6, end: 6, text: '!' },
      { start: 14, end: 21, text: '' },
    ]);
  });

  test('leave every word alone when a text is formatted', () =>
    forRandom(40, (dice) => {
      const text = messy(dice, randomSchema(dice).sdl).replace(/#.*/g, '');
      const touched = splicesBetween(text, format(text)).map(
        ({ start, end, text: added }) => text.slice(start, end) + added,
      );
      expect(touched.join('')).toMatch(/^[\s,|&]*$/);
    }));

  test('stay small when thousands of lines change among lines that repeat', () => {
    const text = (type) =>
      Array.from({ length: 5000 }, (_, index) => `type T${index} {\n  id: ${type}\n}\n`).join('');
    const splices = splicesBetween(text('ID'), text('ID!'));
    expect([splices.length, new Set(splices.map(({ text }) => text))]).toEqual([5000, new Set(['!'])]);
  });
});

describe('a merge', () => {
  test.each([
    ['changes far apart', 'abcde', 'Abcde', 'abcdE', 'AbcdE'],
    ['changes to neighbouring lines', 'abc', 'Abc', 'aBc', 'ABc'],
    ['the same change on both sides', 'abc', 'aXc', 'aXc', 'aXc'],
    ['a removal and an addition', 'abcd', 'acd', 'abcdX', 'acdX'],
    ['an empty draft', 'ab', '', 'ab', ''],
  ])('needs no choice for %s', (_, base, draft, version, expected) => {
    expect(merged(base, draft, version)).toBe(lines(expected));
  });

  test.each([
    ['one line changed in two ways', 'abc', 'aXc', 'aYc', 'aYXc'],
    ['two additions in one place', 'ac', 'aXc', 'aYc', 'aYXc'],
    ['a change to what the other removed', 'abc', 'aXc', 'ac', 'aXc'],
    ['an addition inside what the other removed', 'abcd', 'abXcd', 'ad', 'abXcd'],
  ])('asks about %s', (_, base, draft, version, both) => {
    expect(() => merged(base, draft, version)).toThrow('has no choice');
    expect(['ours', 'theirs', 'both'].map((choice) => merged(base, draft, version, choice))).toEqual(
      [draft, version, both].map(lines),
    );
  });

  test('takes a missing last line break for no change', () => {
    expect(resolveMerge(mergeTexts('a\nb\nc', 'A\nb\nc', 'a\nb\nc\nd'), [])).toBe('A\nb\nc\nd\n');
  });

  test('never loses a line that either side added, when both are kept', () =>
    forRandom(300, (dice) => {
      const base = Array.from({ length: 12 }, (_, index) => (dice.chance(0.3) ? '}\n' : `${index}\n`));
      const edited = (side) =>
        base.flatMap((line, index) =>
          dice.pick([[line], [line], [line], [], [`${side}${index}\n`], [line, `${side}${index}\n`]]),
        );
      const [draft, version] = [edited('d'), edited('v')];
      const pieces = mergeTexts(base.join(''), draft.join(''), version.join(''));
      const result = resolveMerge(
        pieces,
        pieces.filter(isConflict).map(() => 'both'),
      );
      for (const [letter, side] of [
        ['d', draft],
        ['v', version],
      ])
        expect(result.split('\n').filter((line) => line[0] === letter)).toEqual(
          side.filter((line) => line[0] === letter).map((line) => line.trim()),
        );
      expect(resolveMerge(mergeTexts(base.join(''), base.join(''), version.join('')), [])).toBe(
        version.join(''),
      );
    }));
});

test.each(['a\nb\n', 'a\r\nb\r\n', '\uFEFFa\r\nb', 'a\rb', 'a'])(
  'a draft of %j is saved as it came',
  (saved) => {
    expect(toDraftText(saved)).not.toMatch(/[\r\uFEFF]/);
    expect(inStyleOf(saved, toDraftText(saved))).toBe(saved);
  },
);
