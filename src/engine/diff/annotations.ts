import { type ConstArgumentNode, type ConstDirectiveNode, Kind, print } from 'graphql';
import { federationNameOf } from '../model/dialects.ts';
import { type Annotated, deprecationReason } from '../model/directives.ts';
import { addTo, append } from '../model/lists.ts';
import { type Change, change } from './change.ts';
import type { Comparison } from './comparison.ts';
import { printCanonicalPairs } from './values.ts';

/** Changes to an element's description, deprecation and applied directives. */
export function diffAnnotations(
  coordinate: string,
  before: Annotated,
  after: Annotated,
  sides: Comparison,
): Change[] {
  const changes = diffDescription(coordinate, before.description?.value, after.description?.value);
  append(changes, diffDeprecation(coordinate, deprecationReason(before), deprecationReason(after)));
  if (before.directives?.some(isPlain) || after.directives?.some(isPlain)) {
    append(
      changes,
      diffAppliedDirectives(coordinate, applications(before, sides), applications(after, sides), sides),
    );
  }
  return changes;
}

/** @deprecated and @oneOf have change kinds of their own. */
function isPlain({ name }: ConstDirectiveNode): boolean {
  return name.value !== 'deprecated' && name.value !== 'oneOf';
}

function diffDescription(coordinate: string, before = '', after = ''): Change[] {
  if (before === after || before.normalize() === after.normalize()) return [];
  if (!before)
    return [change('DESCRIPTION_ADDED', 'SAFE', coordinate, `${coordinate} gained a description.`)];
  if (!after)
    return [change('DESCRIPTION_REMOVED', 'SAFE', coordinate, `${coordinate} lost its description.`)];
  return [change('DESCRIPTION_CHANGED', 'SAFE', coordinate, `The description of ${coordinate} changed.`)];
}

function diffDeprecation(coordinate: string, before?: string, after?: string): Change[] {
  if (before === after) return [];
  if (after === undefined) {
    return [change('DEPRECATION_REMOVED', 'SAFE', coordinate, `${coordinate} is no longer deprecated.`)];
  }
  return before === undefined
    ? [change('DEPRECATION_ADDED', 'SAFE', coordinate, `${coordinate} was deprecated: ${after}`)]
    : [
        change(
          'DEPRECATION_CHANGED',
          'SAFE',
          coordinate,
          `${coordinate} has a new deprecation reason: ${after}`,
        ),
      ];
}

/** Each directive's uses on an element, printed. */
function applications({ directives = [] }: Annotated, sides: Comparison): Map<string, string> {
  const uses = new Map<string, string[]>();
  for (const { name, arguments: args } of directives.filter(isPlain)) {
    if (sides.hasIntrospection && name.value !== 'specifiedBy') continue;
    const pairs =
      args?.length &&
      printCanonicalPairs(
        args.map((each) => withoutLayout(name.value, each, sides)),
        sides.after.directive(name.value)?.arguments,
        sides.after,
      );
    addTo(uses, `@${name.value}`, pairs ? `@${name.value}(${pairs})` : `@${name.value}`);
  }
  return new Map([...uses].map(([name, printed]) => [name, printed.sort().join(' ')]));
}

/** Federation's imports have no order, and the spaces in its field sets mean nothing. */
function withoutLayout(
  directive: string,
  argument: ConstArgumentNode,
  { after }: Comparison,
): ConstArgumentNode {
  const { name, value } = argument;
  const role = `${federationNameOf(after, directive)} ${name.value}`;
  if (role === 'link import' && value.kind === Kind.LIST) {
    return {
      ...argument,
      value: { ...value, values: value.values.toSorted((a, b) => (print(a) < print(b) ? -1 : 1)) },
    };
  }
  if (value.kind !== Kind.STRING || !/^(?:key|requires|provides) fields$/.test(role)) return argument;
  return {
    ...argument,
    value: { ...value, value: value.value.match(/"[^"]*"|\w+|\.{3}|[^\s,]/g)?.join(' ') ?? '' },
  };
}

// What a directive does is up to the server (@auth, @cacheControl), so no change to one can be called safe.
function diffAppliedDirectives(
  at: string,
  before: Map<string, string>,
  after: Map<string, string>,
  sides: Comparison,
): Change[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const was = before.get(name);
    const now = after.get(name);
    if (was === now) return [];
    if (!was && federationNameOf(sides.after, name.slice(1)) === 'inaccessible') {
      const message = `${at} gained ${name}, so the gateway will hide it from clients.`;
      return change('APPLIED_DIRECTIVE_ADDED', 'BREAKING', at, message, name);
    }
    if (!was) return change('APPLIED_DIRECTIVE_ADDED', 'DANGEROUS', at, `${at} gained ${now}.`, name);
    if (!now) return change('APPLIED_DIRECTIVE_REMOVED', 'DANGEROUS', at, `${at} lost ${was}.`, name);
    return change('APPLIED_DIRECTIVE_CHANGED', 'DANGEROUS', at, `On ${at}, ${was} became ${now}.`, name);
  });
}
