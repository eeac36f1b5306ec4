import { BreakingChangeType, findSchemaChanges, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { checkCompatibility, diff } from '../../src/engine/index.ts';
import { forRandom } from '../support/random/dice.ts';
import { randomOperation } from '../support/random/operations.ts';
import { randomSchema } from '../support/random/schemas.ts';

const isValidIn = ({ schema }, operation) => validate(schema, parse(operation)).length === 0;

function randomChange(dice) {
  const before = randomSchema(dice);
  return { before, after: before.vary() };
}

test('every witness is valid before and invalid after', async () => {
  const kinds = new Set();
  await forRandom(400, (dice) => {
    const { before, after } = randomChange(dice);
    for (const { kind, witness } of diff(before.sdl, after.sdl, { witnesses: true })) {
      if (!witness) continue;
      kinds.add(kind);
      expect([isValidIn(before, witness), isValidIn(after, witness)], witness).toEqual([true, false]);
    }
  });
  expect(kinds.size).toBeGreaterThan(15);
});

test('an operation turns invalid only through a change that has a witness, and that names it', async () => {
  let broken = 0;
  await forRandom(250, (dice) => {
    const { before, after } = randomChange(dice);
    const operations = Array.from({ length: 15 }, () => randomOperation(dice, before.schema)).filter(
      (operation) => isValidIn(before, operation),
    );
    const files = operations.map((text, index) => ({ name: `${index}`, text }));
    const { changes, invalidOperations } = checkCompatibility(after.sdl, {
      against: before.sdl,
      clients: [{ name: null, files }],
    });

    const expected = files.filter(({ text }) => !isValidIn(after, text));
    expect(invalidOperations.map(({ file, isNewlyBroken }) => isNewlyBroken && file)).toEqual(
      expected.map(({ name }) => name),
    );
    for (const { name, text } of expected) {
      broken++;
      const isClash = validate(after.schema, parse(text)).every(({ message }) =>
        message.includes('conflict'),
      );
      const causes = changes.filter(({ affectedOperations }) => affectedOperations?.includes(`${name}:1`));
      const isExplained = causes.some(({ level, witness }) => witness || (isClash && level === 'BREAKING'));
      expect(isExplained, `${text}\n\n${before.sdl}\n\n${JSON.stringify(changes, null, 1)}`).toBe(true);
    }
  });
  expect(broken).toBeGreaterThan(100);
});

test('everything that graphql-js calls breaking is reported as breaking', async () => {
  await forRandom(400, (dice) => {
    const { before, after } = randomChange(dice);
    const ours = diff(before.sdl, after.sdl).filter(({ level }) => level === 'BREAKING');
    for (const { type, description } of findSchemaChanges(before.schema, after.schema)) {
      // A built-in scalar drops out of a schema only with its last use, which is a change of its own.
      if (!(type in BreakingChangeType) || description.startsWith('Standard scalar')) continue;
      const words = description.match(/\w+/g);
      const isNamed = ({ coordinate }) => coordinate.match(/\w+/g).every((word) => words.includes(word));
      expect(ours.some(isNamed), description).toBe(true);
    }
  });
});
