import { parse } from 'graphql';
import { expect, test } from 'vitest';
import { applyEdits, createDiagnoser, diagnose } from '../../src/engine/index.ts';
import { splitFile } from '../../src/engine/read/split.ts';
import { forRandom } from '../support/random/dice.ts';
import { buildIfValid, randomSchema } from '../support/random/schemas.ts';
import { messy, misnamed, mistyped } from '../support/random/texts.ts';

test('the splitter accepts what graphql-js parses, and cuts where it does', async () => {
  const spansByParser = (text) => {
    try {
      return parse(text).definitions.map(({ loc }) => [loc.start, loc.end]);
    } catch {
      return null;
    }
  };
  await forRandom(60, (dice) => {
    const sdl = messy(dice, randomSchema(dice).sdl);
    for (let slips = 0; slips < 40; slips++) {
      const text = mistyped(dice, sdl);
      const { definitions, errors } = splitFile({ name: null, text, base: 0 });
      const spans = definitions.map(({ start, text }) => [start, start + text.length]);
      expect(errors.length > 0 ? null : spans, text).toEqual(spansByParser(text));
    }
  });
});

test('a schema is valid exactly when graphql-js says so', async () => {
  const newerRules = ['deprecated-implementation', 'distinct-root-types', 'valid-default-values'];
  const settings = { lint: false, rules: Object.fromEntries(newerRules.map((rule) => [rule, 'error'])) };
  await forRandom(60, (dice) => {
    const { sdl } = randomSchema(dice);
    for (let slips = 0; slips < 20; slips++) {
      const text = misnamed(dice, sdl);
      const errors = diagnose(text, settings).filter(({ severity }) => severity === 'ERROR');
      // graphql-js drops a type that has a built-in scalar's name without a word.
      if (errors.some(({ rule }) => rule === 'reserved-names')) continue;
      expect(errors.length === 0, `${text}\n${JSON.stringify(errors)}`).toBe(buildIfValid(text) !== null);
    }
  });
});

test('a diagnoser that keeps its state answers as a new one would', async () => {
  await forRandom(40, (dice) => {
    const diagnoseAgain = createDiagnoser();
    const parts = randomSchema(dice)
      .sdl.replaceAll('\n', dice.pick(['\n', '\r\n']))
      .split(/(?=^interface)/m);
    let files = parts.map((text, index) => ({ name: `${index}`, text }));
    for (let keystrokes = 0; keystrokes < 25; keystrokes++) {
      const target = dice.pick(files);
      const text = dice.pick([mistyped, misnamed])(dice, target.text);
      const next = files.map((file) => (file === target ? { ...file, text } : file));
      const diagnostics = diagnose(next);
      expect(diagnoseAgain(next)).toEqual(diagnostics);
      if (diagnostics[0]?.rule !== 'syntax') files = next;
    }
  });
});

test('findings that were cut short come back when there is room for them', () => {
  const types = Array.from({ length: 510 }, (_, index) => `scalar S${index}`);
  const diagnoseAgain = createDiagnoser();
  for (const text of [types, types.slice(20), types].map((lines) => lines.join('\n'))) {
    expect(diagnoseAgain(text)).toEqual(diagnose(text));
  }
});

test('every fix can be applied, and takes its problem away', async () => {
  const rules = new Set();
  await forRandom(150, (dice) => {
    const text = misnamed(dice, randomSchema(dice).sdl);
    const diagnostics = diagnose(text);
    // With two elements of one name, a coordinate does not say which is meant.
    if (diagnostics.some(({ rule }) => /unique-|reserved|extensions/.test(rule))) return;
    const count = (list, { message }) => list.filter((each) => each.message === message).length;
    for (const diagnostic of diagnostics.filter(({ fix }) => fix && dice.chance(0.6))) {
      rules.add(diagnostic.rule);
      const { source } = applyEdits(text, diagnostic.fix.edits);
      expect(count(diagnose(source), diagnostic), `${diagnostic.message}\n${text}`).toBeLessThan(
        count(diagnostics, diagnostic),
      );
    }
  });
  expect(rules.size).toBeGreaterThan(7);
});
