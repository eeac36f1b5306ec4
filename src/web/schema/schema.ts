import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { toDraftText } from '../../drafting/document.ts';
import { useDesign } from '../analysis/design.ts';
import { graphql, present, type ResultOf, request, useGraphql } from '../api/graphql.ts';
import { useDraft } from '../draft/live-draft.ts';
import { canEditSchemas, PROJECT } from '../projects/project.ts';
import type { Workbench } from '../workbench/workbench.ts';

const SCHEMA = graphql(
  `query ($id: ID!) { schema(id: $id) { id name status latest { number valid } published { number } project { ...ProjectBasics } } }`,
  [PROJECT],
);
const TEXT = graphql(
  `query ($id: ID!, $number: Int!) { schema(id: $id) { version(number: $number) { sdl } } }`,
);

type Schema = NonNullable<ResultOf<typeof SCHEMA>['schema']>;

export interface OpenSchema extends Schema {
  workbench: Workbench;
  canEdit: boolean;
}

export function useOpenSchema(id: string, workbench: Workbench): OpenSchema {
  const schema = present(useGraphql(SCHEMA, { id }).schema);
  return useMemo(
    () => ({ ...schema, workbench, canEdit: canEditSchemas(schema.project) && schema.status !== 'ARCHIVED' }),
    [schema, workbench],
  );
}

/** For `useQuery` and its like. The text is exactly as it was saved. */
export function versionText(id: string, number: number) {
  return {
    queryKey: ['text', id, number],
    staleTime: 'static',
    gcTime: 60_000,
    async queryFn(): Promise<string> {
      const version = (await request(TEXT, { id, number })).schema?.version;
      if (!version) throw new Error(`There is no version ${number}.`);
      return version.sdl;
    },
  } as const;
}

/** Whether the draft differs from the version that it grew from. */
export function useHasChanges({ id, workbench }: OpenSchema): boolean {
  const baseVersion = useDraft(workbench.draft, (state) => state.baseVersion);
  const { data: base } = useQuery({
    ...versionText(id, baseVersion),
    enabled: baseVersion > 0,
    select: toDraftText,
  });
  return useDesign(workbench.design, ({ text }) => base !== undefined && text !== undefined && text !== base);
}
