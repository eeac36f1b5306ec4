import { type ConstDirectiveNode, DEFAULT_DEPRECATION_REASON, Kind } from 'graphql';
import { type Change, change } from './change.ts';
import type { Annotated } from './outline.ts';
import { printCanonicalPairs } from './values.ts';

/** Changes to an element's description, deprecation and applied directives. */
export function diffAnnotations(coordinate: string, before: Annotated, after: Annotated): Change[] {
  const changes = diffDescription(coordinate, before.description?.value, after.description?.value);
  if (!before.directives?.length && !after.directives?.length) return changes;
  return [
    ...changes,
    ...diffDeprecation(coordinate, deprecationReason(before), deprecationReason(after)),
    ...diffAppliedDirectives(coordinate, applications(before), applications(after)),
  ];
}

export function findDirective({ directives }: Annotated, name: string): ConstDirectiveNode | undefined {
  return directives?.find((directive) => directive.name.value === name);
}

function diffDescription(coordinate: string, before = '', after = ''): Change[] {
  if (before === after) return [];
  if (!before)
    return [change('DESCRIPTION_ADDED', 'SAFE', coordinate, `${coordinate} gained a description.`)];
  if (!after)
    return [change('DESCRIPTION_REMOVED', 'SAFE', coordinate, `${coordinate} lost its description.`)];
  return [change('DESCRIPTION_CHANGED', 'SAFE', coordinate, `The description of ${coordinate} changed.`)];
}

function deprecationReason(element: Annotated): string | null {
  const directive = findDirective(element, 'deprecated');
  if (!directive) return null;
  const reason = directive.arguments?.find(({ name }) => name.value === 'reason')?.value;
  return reason?.kind === Kind.STRING ? reason.value : DEFAULT_DEPRECATION_REASON;
}

function diffDeprecation(coordinate: string, before: string | null, after: string | null): Change[] {
  if (before === after) return [];
  if (after === null) {
    return [change('DEPRECATION_REMOVED', 'SAFE', coordinate, `${coordinate} is no longer deprecated.`)];
  }
  return before === null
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

/** Each directive's uses on an element, printed. @deprecated and @oneOf have change kinds of their own. */
function applications({ directives = [] }: Annotated): Map<string, string> {
  const uses = new Map<string, string[]>();
  for (const { name, arguments: args } of directives) {
    if (name.value === 'deprecated' || name.value === 'oneOf') continue;
    const printed = uses.get(name.value) ?? [];
    printed.push(args?.length ? `@${name.value}(${printCanonicalPairs(args)})` : `@${name.value}`);
    uses.set(name.value, printed);
  }
  return new Map([...uses].map(([name, printed]) => [name, printed.sort().join(' ')]));
}

// What a directive does is up to the server (@auth, @cacheControl), so no change to one can be called safe.
function diffAppliedDirectives(
  coordinate: string,
  before: Map<string, string>,
  after: Map<string, string>,
): Change[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const was = before.get(name);
    const now = after.get(name);
    if (was === now) return [];
    if (!was)
      return change('APPLIED_DIRECTIVE_ADDED', 'DANGEROUS', coordinate, `${coordinate} gained ${now}.`);
    if (!now)
      return change('APPLIED_DIRECTIVE_REMOVED', 'DANGEROUS', coordinate, `${coordinate} lost ${was}.`);
    return change(
      'APPLIED_DIRECTIVE_CHANGED',
      'DANGEROUS',
      coordinate,
      `On ${coordinate}, ${was} became ${now}.`,
    );
  });
}
