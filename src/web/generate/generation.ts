import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Target } from '../../engine/generate/targets.ts';
import { useDesign } from '../analysis/design.ts';
import { graphql, present, type ResultOf, request } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { useSource } from '../schema/source.tsx';
import { useSettled } from '../ui/use-settled.ts';
import type { Choices } from './choices.tsx';

const GENERATE = graphql(
  `query ($id: ID!, $input: GenerateInput!) { schema(id: $id) { generate(input: $input) { files { path text } warnings } } }`,
);

export type Generated = NonNullable<ResultOf<typeof GENERATE>['schema']>['generate'];
export type TextFile = Generated['files'][number];

const QUIET_MS = 400;

/** `isCurrent` is false from a change of the inputs until its result is here. Meanwhile the last one stays. */
export function useGeneration(
  schema: OpenSchema,
  target: Target,
  { name, client, scalars }: Choices,
  templates: TextFile[] | undefined,
): Pick<UseQueryResult<Generated>, 'data' | 'error'> & { isCurrent: boolean } {
  const { version } = useSource(schema);
  const sdl = useDesign(schema.workbench.design, ({ text }) => (version ? undefined : text));
  const typed = useMemo(() => ({ version, sdl, templates }), [version, sdl, templates]);
  const settled = useSettled(typed, QUIET_MS);
  const input = {
    ...settled,
    target: target.replace('-', '_').toUpperCase() as ReturnType<typeof graphql.scalar<'GenerateTarget'>>,
    name,
    client,
    scalars: Object.entries(scalars ?? {}).map(([scalar, type]) => ({ scalar, type })),
  };
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['generated', schema.id, input],
    queryFn: async () => present((await request(GENERATE, { id: schema.id, input })).schema).generate,
    enabled: settled.version !== undefined || settled.sdl !== undefined,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  return { data, error, isCurrent: settled === typed && !isPlaceholderData };
}
