import type { DirectiveDefinitionNode } from 'graphql';
import { diffAnnotations } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import type { Comparison } from './comparison.ts';
import { diffArguments } from './inputs.ts';

type Directive = DirectiveDefinitionNode;

/** `name` is with its `@`. */
export function diffDirective(name: string, sides: Comparison): Change[] {
  const [was, now] = [sides.before, sides.after].map((schema) => schema.directive(name.slice(1)));
  if (!was) return now ? [change('DIRECTIVE_ADDED', 'SAFE', name, `The directive ${name} was added.`)] : [];
  if (!now) return [change('DIRECTIVE_REMOVED', 'BREAKING', name, `The directive ${name} was removed.`)];
  return [
    ...diffRepeatable(name, was, now),
    ...diffLocations(name, was, now),
    ...diffArguments(name, was.arguments, now.arguments, sides),
    ...diffAnnotations(name, was, now, sides),
  ];
}

function diffRepeatable(name: string, before: Directive, after: Directive): Change[] {
  if (before.repeatable === after.repeatable) return [];
  return after.repeatable
    ? [change('DIRECTIVE_REPEATABLE_ADDED', 'SAFE', name, `${name} is now repeatable.`)]
    : [change('DIRECTIVE_REPEATABLE_REMOVED', 'BREAKING', name, `${name} is no longer repeatable.`)];
}

function diffLocations(name: string, before: Directive, after: Directive): Change[] {
  const [was, now] = [before, after].map(({ locations }) =>
    locations.map((location) => ({ name: location })),
  );
  return compareByName(was, now, {
    removed: (_, at) =>
      change('DIRECTIVE_LOCATION_REMOVED', 'BREAKING', name, `${name} is no longer allowed on ${at}.`, at),
    added: (_, at) =>
      change('DIRECTIVE_LOCATION_ADDED', 'SAFE', name, `${name} is now allowed on ${at}.`, at),
  });
}
