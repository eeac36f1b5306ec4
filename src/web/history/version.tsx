import type { ReactNode } from 'react';
import { graphql, type ResultOf, useGraphql } from '../api/graphql.ts';
import { ApiError } from '../api/http.ts';
import { Time } from '../ui/time.tsx';
import { nameOf } from '../ui/words.ts';

export const VERSION = graphql(
  `fragment Version on SchemaVersion { number message valid createdAt createdBy { firstName lastName } }`,
);

const ONE = graphql(
  `query ($id: ID!, $number: Int!) {
    schema(id: $id) {
      version(number: $number) {
        ...Version
        publication { publishedAt publishedBy { firstName lastName } approvedBy { firstName lastName } breakingChanges { kind } }
      }
    }
  }`,
  [VERSION],
);

export function useVersion(
  id: string,
  number: number,
): NonNullable<NonNullable<ResultOf<typeof ONE>['schema']>['version']> {
  const version = useGraphql(ONE, { id, number }).schema?.version;
  if (!version) throw new ApiError(`There is no version ${number}.`, { code: 'NOT_FOUND' });
  return version;
}

export function Byline({ version }: { version: ResultOf<typeof VERSION> }): ReactNode {
  return (
    <span className="muted">
      {nameOf(version.createdBy)}, <Time at={version.createdAt} />
    </span>
  );
}

/** A version's number in an address, which anyone can have typed. */
export function numberIn(text: string | null | undefined): number | undefined {
  return /^[1-9]\d{0,8}$/.test(text ?? '') ? Number(text) : undefined;
}
