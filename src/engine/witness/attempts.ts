import type { OperationTypeNode } from 'graphql';
import type { Change } from '../diff/change.ts';
import type { OwnedField } from '../diff/clashes.ts';
import type { Comparison } from '../diff/comparison.ts';
import { parseCoordinate } from '../model/coordinates.ts';
import { namedTypeOf, printTypeReference } from '../model/type-references.ts';
import { isComposite } from '../model/view.ts';
import type { Routes } from './routes.ts';
import { fragment, type Sketch } from './sketch.ts';

/** Writes an operation that a change may have broken. Whether it did is for graphql-js to say. */
export type Attempt = (sketch: Sketch) => string;

/** The operations worth trying for a change, the most natural first. */
export function* attemptsFor(change: Change, sides: Comparison, routes: Routes): Generator<Attempt> {
  const { kind, coordinate, detail } = change;
  const { top = '', member = '', argument = member } = parseCoordinate(coordinate) ?? {};
  const other = detail ?? '';
  switch (kind) {
    case 'TYPE_REMOVED':
    case 'TYPE_KIND_CHANGED':
      return yield* usingType(top, sides, routes);
    case 'ROOT_TYPE_REMOVED':
    case 'ROOT_TYPE_CHANGED': {
      const operation = other as OperationTypeNode;
      for (const part of partsLost(top, sides.after.roots.get(operation) ?? '', sides)) {
        yield (sketch) => sketch.operation(operation, part(sketch));
      }
      return;
    }
    case 'FIELD_REMOVED':
      return yield (sketch) => sketch.within(top, sketch.field(top, member));
    case 'FIELD_TYPE_CHANGED':
      return yield* selectingField(top, member, change, sides);
    case 'ARGUMENT_ADDED':
    case 'INPUT_FIELD_ADDED':
    case 'DEFAULT_VALUE_REMOVED':
      return yield (sketch) => sketch.giving(coordinate, null);
    case 'ARGUMENT_REMOVED':
    case 'INPUT_FIELD_REMOVED':
      return yield givingSample(coordinate, argument);
    case 'ARGUMENT_TYPE_CHANGED':
    case 'INPUT_FIELD_TYPE_CHANGED':
      return yield* givingOldType(coordinate, argument);
    case 'ENUM_VALUE_REMOVED':
      return yield (sketch) => sketch.passing(top, member);
    case 'ONE_OF_ADDED':
      return yield (sketch) => sketch.passing(top, sketch.object(top));
    case 'UNION_MEMBER_REMOVED':
    case 'INTERFACE_REMOVED': {
      const [wide, narrow] = kind === 'INTERFACE_REMOVED' ? [other, top] : [top, other];
      yield (sketch) => sketch.within(wide, fragment(narrow, '__typename'));
      return yield (sketch) => sketch.within(narrow, fragment(wide, '__typename'));
    }
    case 'DIRECTIVE_REMOVED':
    case 'DIRECTIVE_LOCATION_REMOVED':
      return yield (sketch) => sketch.applying(top, { location: detail });
    case 'DIRECTIVE_REPEATABLE_REMOVED':
      return yield (sketch) => sketch.applying(top, { times: 2 });
  }
}

function givingSample(coordinate: string, name: string): Attempt {
  return (sketch) => sketch.giving(coordinate, sketch.value(name, sketch.typeAt(coordinate)));
}

/** A literal may suit both types, as `1` does Int and Float. A variable declares which it is. */
function* givingOldType(coordinate: string, name: string): Generator<Attempt> {
  yield (sketch) => sketch.giving(coordinate, null);
  yield givingSample(coordinate, name);
  yield (sketch) => sketch.giving(coordinate, 'null');
  // A field of a @oneOf input takes only a variable that is non-null.
  for (const ending of ['', '!']) {
    yield (sketch) => {
      const type = printTypeReference(sketch.typeAt(coordinate));
      return sketch.giving(coordinate, sketch.variable(name, type.endsWith('!') ? type : type + ending));
    };
  }
}

function* usingType(type: string, sides: Comparison, routes: Routes): Generator<Attempt> {
  if (isComposite(sides.before.kindOf(type))) {
    yield (sketch) => {
      const step = routes.stepTo(type);
      const isNamedAlready = step && 'from' in step && !step.field;
      return sketch.within(type, isNamedAlready ? '__typename' : fragment(type, sketch.anythingOn(type)));
    };
    for (const part of partsLost(type, type, sides)) yield (sketch) => sketch.within(type, part(sketch));
    for (const wider of sides.before.interfacesOf(type))
      yield (sketch) => sketch.within(wider, fragment(type, '__typename'));
    return;
  }
  yield (sketch) => sketch.passing(type, sketch.variable('value', `${type}!`));
  yield (sketch) => sketch.passing(type, sketch.sample(type));
  yield (sketch) => sketch.within(type, '');
}

/** Selections that suit one type of the old schema, and perhaps not its successor in the new. */
function* partsLost(was: string, now: string, { before, after }: Comparison): Generator<Attempt> {
  const remaining = new Set(
    after.kindOf(now) === 'input' ? [] : after.signaturesOf(now).map(({ name }) => name),
  );
  const lost = before.signaturesOf(was).find(({ name }) => !remaining.has(name));
  if (lost) yield (sketch) => sketch.field(was, lost.name);
  yield (sketch) => fragment(was, sketch.anythingOn(was));
  const subtypes = new Set([now, ...after.subtypesOf(now)]);
  for (const subtype of before.subtypesOf(was).filter((name) => !subtypes.has(name))) {
    yield () => fragment(subtype, '__typename');
  }
}

function* selectingField(
  owner: string,
  name: string,
  { level }: Change,
  sides: Comparison,
): Generator<Attempt> {
  const types = [sides.before, sides.after].map(
    (schema) => schema.signaturesOf(owner).findLast((field) => field.name === name)?.type ?? '',
  );
  // For an output that turns nullable, a clash would only draw the eye from the nulls.
  if (level === 'BREAKING' && new Set(types.map((type) => type.replaceAll('!', ''))).size === 1) return;
  const [was = '', now = ''] = types.map(namedTypeOf);
  if (was !== now) {
    yield (sketch) => sketch.within(owner, sketch.field(owner, name));
    for (const part of isComposite(sides.before.kindOf(was)) ? partsLost(was, now, sides) : []) {
      yield (sketch) => sketch.within(owner, sketch.field(owner, name, part(sketch)));
    }
  }
  for (const { ours, theirs } of sides.clashes.find(owner, name)) {
    const [left = '', right = ''] = [ours, theirs].map(([first]) => first?.owner);
    const start = sides.clashes.families.route(left, right).at(-2) ?? left;
    yield (sketch) =>
      sketch.within(start, [ours, theirs].map((chain) => follow(chain, start, sketch, sides)).join(' '));
  }
}

function follow(
  [field, ...rest]: readonly OwnedField[],
  from: string,
  sketch: Sketch,
  sides: Comparison,
): string {
  if (!field) return '__typename';
  const selection = sketch.field(
    field.owner,
    field.name,
    follow(rest, namedTypeOf(field.type), sketch, sides),
  );
  return sides.clashes.families
    .route(from, field.owner)
    .reduceRight((inner, type) => fragment(type, inner), selection);
}
