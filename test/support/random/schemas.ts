import { buildSchema, validateSchema } from 'graphql';

const SHAPES = ['%', '%', '%', '%!', '%!', '[%]', '[%!]!', '[[%]]'];
const LEAVES = ['Int', 'String', 'Size', 'Url'];
const INPUTS = [...LEAVES, 'Filter', 'Key'];
const OBJECTS = ['Cat', 'Dog', 'Fish', 'Toy'];
const OUTPUTS = [...LEAVES, ...OBJECTS, 'Named', 'Pet', 'Wet'];
const DEFAULTS = { Int: '1', String: '"a"', Size: 'S', Url: '"u"', Filter: '{}' };
const LOCATIONS = ['FIELD', 'QUERY', 'MUTATION', 'INLINE_FRAGMENT', 'VARIABLE_DEFINITION', 'FRAGMENT_SPREAD'];

/**
 * A schema as SDL. Each decision is drawn once under its name and kept in `decisions`,
 * so forgetting a few and writing again gives a similar schema.
 */
function writeSchema(dice, decisions) {
  const decide = (name, draw) => {
    if (!decisions.has(name)) decisions.set(name, draw());
    return decisions.get(name);
  };
  const flag = (name, odds) => decide(name, () => dice.chance(odds));
  const subset = (owner, names, odds) => {
    const chosen = names.filter((name) => flag(`${owner} has ${name}`, odds));
    return chosen.length > 0 ? chosen : names.slice(0, 1);
  };
  const type = (at, names, shapes = SHAPES) => [
    decide(`${at} type`, () => dice.pick(names)),
    decide(`${at} shape`, () => dice.pick(shapes)),
  ];
  const input = (owner, name, shapes) => {
    const [named, shape] = type(`${owner} ${name}`, INPUTS, shapes);
    const value = !shapes && flag(`${owner} ${name} default`, 0.25) && DEFAULTS[named];
    return `${name}: ${shape.replace('%', named)}${value ? ` = ${value}` : ''}`;
  };
  const args = (owner) => {
    const names = ['x', 'y'].filter((name) => flag(`${owner} has ${name}`, 0.2));
    return names.length > 0 ? `(${names.map((name) => input(owner, name)).join(', ')})` : '';
  };
  const field = (owner, name) => {
    const [named, shape] = type(`${owner}.${name}`, name === 'a' ? ['Int'] : OUTPUTS);
    const note = flag(`${owner}.${name} described`, 0.2) ? '"""\n  A field.\n    More.\n  """\n  ' : '';
    const tag = flag(`${owner}.${name} tagged`, 0.15) ? ' @tag(size: [S], by: { y: null }) @deprecated' : '';
    return `  ${note}${name}${args(`${owner}.${name}`)}: ${shape.replace('%', named)}${tag}`;
  };
  const fields = (owner, names = ['a', 'b', 'c']) =>
    subset(owner, names, 0.7).map((name) => field(owner, name));
  const object = (name) => {
    const isNamed = flag(`${name} is named`, 0.5);
    const id = isNamed ? [`  id: ID${flag(`${name} id`, 0.3) ? '!' : ''}`] : [];
    return `type ${name}${isNamed ? ' implements Named' : ''} {\n${[...id, ...fields(name)].join('\n')}\n}`;
  };
  const inputType = (name, shapes) => {
    const body = subset(name, ['x', 'y', 'z'], 0.7).map((each) => `  ${input(name, each, shapes)}`);
    return `input ${name}${shapes && flag('one of', 0.5) ? ' @oneOf' : ''} {\n${body.join('\n')}\n}`;
  };
  const root = (name) => (flag(`${name} exists`, 0.6) ? `type ${name} {\n${fields(name).join('\n')}\n}` : []);

  return [
    `type Query {\n${fields('Query', ['b', 'c', 'd', 'e']).join('\n')}\n}`,
    `extend type Query { pet: Pet, named: Named }`,
    root('Mutation'),
    root('Subscription'),
    OBJECTS.map(object),
    'interface Named { id: ID }',
    ['Pet', 'Wet'].map((name) => `union ${name} = ${subset(name, OBJECTS, 0.5).join(' | ')}`),
    `enum Size { S ${subset('Size', ['M', 'L'], 0.6).join(' ')} }`,
    decide('Url kind', () => dice.pick(['scalar Url', 'scalar Url', 'enum Url { U }'])),
    inputType('Filter'),
    inputType('Key', ['%', '[%]']),
    'directive @tag(size: [Size!], by: Key) on FIELD_DEFINITION',
    flag('@d exists', 0.8)
      ? `directive @d${args('@d')}${flag('@d repeats', 0.5) ? ' repeatable' : ''} on ${subset('@d', LOCATIONS, 0.6).join(' | ')}`
      : [],
  ]
    .flat()
    .join('\n\n');
}

export function buildIfValid(sdl) {
  try {
    const schema = buildSchema(sdl);
    return validateSchema(schema).length === 0 ? schema : null;
  } catch {
    return null;
  }
}

/** A valid schema, and with `vary` another that differs from it in a few decisions. */
export function randomSchema(dice, base = new Map()) {
  for (;;) {
    const decisions = new Map(base);
    const names = [...decisions.keys()];
    for (let count = 0; count < 6; count++) decisions.delete(dice.pick(names));
    const sdl = writeSchema(dice, decisions);
    const schema = buildIfValid(sdl);
    if (schema) return { sdl, schema, vary: () => randomSchema(dice, decisions) };
  }
}
