import type { DirectiveDefinitionNode } from 'graphql';
import { diffAnnotations } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import { diffArguments } from './inputs.ts';

type Directive = DirectiveDefinitionNode;

export function diffDirectives(before: Directive[], after: Directive[]): Change[] {
  return compareByName(before, after, {
    removed: (_, name) =>
      change('DIRECTIVE_REMOVED', 'BREAKING', `@${name}`, `The directive @${name} was removed.`),
    added: (_, name) => change('DIRECTIVE_ADDED', 'SAFE', `@${name}`, `The directive @${name} was added.`),
    kept: (was, now, name) => [
      ...diffRepeatable(`@${name}`, was, now),
      ...diffLocations(`@${name}`, was, now),
      ...diffArguments(`@${name}`, was.arguments, now.arguments),
      ...diffAnnotations(`@${name}`, was, now),
    ],
  });
}

function diffRepeatable(directive: string, before: Directive, after: Directive): Change[] {
  if (before.repeatable === after.repeatable) return [];
  return after.repeatable
    ? [change('DIRECTIVE_REPEATABLE_ADDED', 'SAFE', directive, `${directive} is now repeatable.`)]
    : [
        change(
          'DIRECTIVE_REPEATABLE_REMOVED',
          'BREAKING',
          directive,
          `${directive} is no longer repeatable.`,
        ),
      ];
}

function diffLocations(directive: string, before: Directive, after: Directive): Change[] {
  const [was, now] = [before, after].map(({ locations }) => locations.map((name) => ({ name })));
  return compareByName(was, now, {
    removed: (_, location) =>
      change(
        'DIRECTIVE_LOCATION_REMOVED',
        'BREAKING',
        directive,
        `${directive} is no longer allowed on ${location}.`,
      ),
    added: (_, location) =>
      change('DIRECTIVE_LOCATION_ADDED', 'SAFE', directive, `${directive} is now allowed on ${location}.`),
  });
}
