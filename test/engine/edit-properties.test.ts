import { parse, print, visit } from 'graphql';
import { expect, test } from 'vitest';
import { applyEdits, diff, EditError, SchemaStructure } from '../../src/engine/index.ts';
import { forRandom } from '../support/random/dice.ts';
import { buildIfValid, randomSchema } from '../support/random/schemas.ts';
import { messy } from '../support/random/texts.ts';

function elementsOf(sdl) {
  const structure = new SchemaStructure(sdl);
  const within = (element) => [
    element,
    ...[...(element.fields ?? []), ...(element.values ?? []), ...(element.arguments ?? [])].flatMap(within),
  ];
  return [...structure.typeNames().map((name) => structure.type(name)), ...structure.directives()].flatMap(
    within,
  );
}

function randomEdit(dice, sdl) {
  const elements = elementsOf(sdl);
  const element = dice.pick(elements);
  const { coordinate } = element;
  const siblings = elements.filter((other) => other.coordinate.startsWith(coordinate.slice(0, 3)));
  const place = dice.pick([{}, { before: dice.pick(siblings).name }, { after: dice.pick(siblings).name }]);
  const listed = { name: dice.pick(['Cat', 'Dog', 'Toy']) };
  const annotated = dice.pick([element, ...elements.filter(({ directives }) => directives.length > 0)]);
  const applied = { coordinate: annotated.coordinate, name: dice.pick(['tag', 'deprecated']) };
  const fresh = {
    coordinate,
    name: 'fresh',
    type: '[Int]',
    description: dice.pick([null, 'One\n "two"']),
    ...place,
  };
  return dice.pick([
    { remove: { coordinate, cascade: true } },
    { move: { coordinate, ...place } },
    { move: { coordinate, to: dice.pick(elements).coordinate } },
    { addField: fresh },
    { addArgument: fresh },
    { addEnumValue: { ...fresh, coordinate: 'Size' } },
    { addType: { ...fresh, kind: 'SCALAR' } },
    { setDescription: { coordinate, description: fresh.description } },
    { setDefault: { coordinate, value: dice.pick([null, '1']) } },
    { setDeprecation: { coordinate, reason: dice.pick([null, '', 'Old.']) } },
    {
      changeDirective: {
        coordinate: '@d',
        repeatable: dice.chance(0.5),
        locations: dice.some(['FIELD', 'QUERY', 'ENUM']),
      },
    },
    {
      [dice.pick(['addUnionMember', 'removeUnionMember', 'moveUnionMember'])]: {
        ...listed,
        coordinate: 'Pet',
        ...place,
      },
    },
    {
      [dice.pick(['addInterface', 'removeInterface', 'moveInterface'])]: { coordinate: 'Cat', name: 'Named' },
    },
    { [dice.pick(['applyDirective', 'removeAppliedDirective', 'moveAppliedDirective'])]: applied },
  ]);
}

function attempt(sdl, edits) {
  try {
    return applyEdits(sdl, edits);
  } catch (error) {
    if (error instanceof EditError && !error.message.includes('would not parse')) return null;
    throw new Error(`${error.message}\n${JSON.stringify(edits)}\n${sdl}`, { cause: error });
  }
}

const meaning = (sdl) =>
  print(visit(parse(sdl), { StringValue: { leave: (node) => ({ ...node, block: false }) } }));
const comments = (text) => (text.match(/# c\d+\./g) ?? []).sort();

test('an edit means the same in any layout, keeps the comments, and is the sum of its patches', async () => {
  const kinds = new Set();
  await forRandom(80, (dice) => {
    const { sdl } = randomSchema(dice);
    const noisy = messy(dice, sdl, dice.pick([0.05, 0.4]));
    for (let count = 0; count < 30; count++) {
      const edit = randomEdit(dice, sdl);
      const tidy = attempt(sdl, [edit]);
      if (!tidy) continue;
      const [kind] = Object.keys(edit);
      kinds.add(kind);
      const { source, patches } = attempt(noisy, [edit]);
      const context = `${JSON.stringify(edit)}\n${noisy}`;
      expect(meaning(source), context).toBe(meaning(tidy.source));
      expect(
        patches.reduceRight(
          (text, patch) => text.slice(0, patch.start) + patch.text + text.slice(patch.end),
          noisy,
        ),
      ).toBe(source);
      if (/^add|^apply|^move|^setDescription/.test(kind))
        expect(comments(source), context).toEqual(comments(noisy));
      if (kind.startsWith('move') && !edit.move?.to) expect(diff(sdl, source), context).toEqual([]);
    }
  });
  expect(kinds.size).toBe(19);
});

test('a rename keeps a schema valid, and renaming back gives the same bytes', async () => {
  await forRandom(60, (dice) => {
    const sdl = messy(dice, randomSchema(dice).sdl);
    for (const { coordinate, name, rootOf } of dice.some(elementsOf(sdl), 0.15)) {
      const { source } = applyEdits(sdl, [{ rename: { coordinate, to: 'renamed' } }]);
      expect(buildIfValid(source), `${coordinate}\n${source}`).not.toBeNull();
      const back = { coordinate: coordinate.replace(/\w+(?=(:\))?$)/, 'renamed'), to: name };
      if (!rootOf) expect(applyEdits(source, [{ rename: back }]).source).toBe(sdl);
    }
  });
});
