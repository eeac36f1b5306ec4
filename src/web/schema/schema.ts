import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { toDraftText } from '../../drafting/document.ts';
import { useDesign } from '../analysis/design.ts';
import { graphql, present, type ResultOf, useGraphql } from '../api/graphql.ts';
import { useDraft } from '../draft/live-draft.ts';
import { canEditSchemas, PROJECT } from '../projects/project.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { versionText } from './version-text.ts';

const SCHEMA = graphql(
  `query ($id: ID!) { schema(id: $id) { id name status latest { number valid } published { number } project { ...ProjectBasics } } }`,
  [PROJECT],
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
