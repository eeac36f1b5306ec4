import { OperationTypeNode } from 'graphql';
import { parseSchema } from '../read/parse.ts';
import type { SchemaSource } from '../read/source.ts';
import { diffAnnotations } from './annotations.ts';
import { type Change, type ChangeLevel, change } from './change.ts';
import { diffDirectives } from './directives.ts';
import { type Outline, outlineOf } from './outline.ts';
import { diffTypes } from './types.ts';

const RANK: Record<ChangeLevel, number> = { BREAKING: 0, DANGEROUS: 1, SAFE: 2 };

/**
 * What changed between two schemas, breaking changes first. Neither has to be valid.
 * @throws SchemaReadError when either does not parse.
 */
export function diff(before: SchemaSource, after: SchemaSource): Change[] {
  const was = outlineOf(parseSchema(before).definitions);
  const now = outlineOf(parseSchema(after).definitions);
  return [
    ...diffRoots(was, now),
    ...diffAnnotations('schema', was.schema, now.schema),
    ...diffTypes(was, now),
    ...diffDirectives(was.directives, now.directives),
  ].sort((a, b) => RANK[a.level] - RANK[b.level]);
}

function diffRoots(before: Outline, after: Outline): Change[] {
  return Object.values(OperationTypeNode).flatMap((operation) => {
    const was = before.roots.get(operation);
    const now = after.roots.get(operation);
    if (was && now && was !== now) {
      return change(
        'ROOT_TYPE_CHANGED',
        'BREAKING',
        was,
        `The ${operation} root changed from ${was} to ${now}.`,
      );
    }
    // A root type that is itself new or gone is one change, reported with the types.
    if (was && !now && after.types.has(was)) {
      return change('ROOT_TYPE_REMOVED', 'BREAKING', was, `${was} is no longer the ${operation} root.`);
    }
    if (now && !was && before.types.has(now)) {
      return change('ROOT_TYPE_ADDED', 'SAFE', now, `${now} is now the ${operation} root.`);
    }
    return [];
  });
}
