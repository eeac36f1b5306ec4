import type { ConstDirectiveNode } from 'graphql';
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
      diffAppliedDirectives(coordinate, applications(before, sides), applications(after, sides)),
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
      args?.length && printCanonicalPairs(args, sides.after.directive(name.value)?.arguments, sides.after);
    addTo(uses, `@${name.value}`, pairs ? `@${name.value}(${pairs})` : `@${name.value}`);
  }
  return new Map([...uses].map(([name, printed]) => [name, printed.sort().join(' ')]));
}

// What a directive does is up to the server (@auth, @cacheControl), so no change to one can be called safe.
function diffAppliedDirectives(
  at: string,
  before: Map<string, string>,
  after: Map<string, string>,
): Change[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const was = before.get(name);
    const now = after.get(name);
    if (was === now) return [];
    if (!was && name === '@inaccessible') {
      const message = `${at} gained @inaccessible, so the gateway will hide it from clients.`;
      return change('APPLIED_DIRECTIVE_ADDED', 'BREAKING', at, message, name);
    }
    if (!was) return change('APPLIED_DIRECTIVE_ADDED', 'DANGEROUS', at, `${at} gained ${now}.`, name);
    if (!now) return change('APPLIED_DIRECTIVE_REMOVED', 'DANGEROUS', at, `${at} lost ${was}.`, name);
    return change('APPLIED_DIRECTIVE_CHANGED', 'DANGEROUS', at, `On ${at}, ${was} became ${now}.`, name);
  });
}
