import { OperationTypeNode } from 'graphql';
import { isDialectName, isSuppliedTo } from '../model/dialects.ts';
import { SCHEMA } from '../read/definition.ts';
import { diffAnnotations } from './annotations.ts';
import { type Change, type ChangeLevel, change } from './change.ts';
import type { Comparison } from './comparison.ts';
import { diffDirective } from './directives.ts';
import { markTypeRenames } from './renames.ts';
import { diffType } from './types.ts';

const RANK: Record<ChangeLevel, number> = { BREAKING: 0, DANGEROUS: 1, SAFE: 2 };

/** Breaking changes first. A definition whose text is the same on both sides is never parsed. */
export function compare(sides: Comparison): Change[] {
  const { before, after } = sides;
  // Declaring what the server supplies in any case, such as `scalar AWSDate`, changes nothing.
  const isRedundant = (name: string): boolean =>
    isDialectName(name) && (isSuppliedTo(before, name) || isSuppliedTo(after, name));
  const differing = (was: string[], now: string[]): string[] =>
    [
      ...was.filter((name) => !before.hasSameText(after, name)),
      ...now.filter((name) => !before.declares(name)),
    ].filter((name) => !isRedundant(name));

  const changes = [
    ...diffRoots(sides),
    ...diffAnnotations(SCHEMA, before.schema, after.schema, sides),
    ...differing(before.typeNames(), after.typeNames()).flatMap((name) => diffType(name, sides)),
    ...differing(before.directiveNames(), after.directiveNames()).flatMap((name) =>
      diffDirective(name, sides),
    ),
  ];
  markTypeRenames(changes, sides);
  return changes.sort((a, b) => RANK[a.level] - RANK[b.level]);
}

function diffRoots({ before, after }: Comparison): Change[] {
  return Object.values(OperationTypeNode).flatMap((operation) => {
    const was = before.roots.get(operation);
    const now = after.roots.get(operation);
    if (was && now && was !== now) {
      const message = `The ${operation} root changed from ${was} to ${now}.`;
      return change('ROOT_TYPE_CHANGED', 'BREAKING', was, message, operation);
    }
    // A root type that is itself new or gone is one change, reported with the types.
    if (was && !now && after.declares(was)) {
      return change(
        'ROOT_TYPE_REMOVED',
        'BREAKING',
        was,
        `${was} is no longer the ${operation} root.`,
        operation,
      );
    }
    if (now && !was && before.declares(now)) {
      return change('ROOT_TYPE_ADDED', 'SAFE', now, `${now} is now the ${operation} root.`, operation);
    }
    return [];
  });
}
