import { useSuspenseInfiniteQuery, useSuspenseQuery } from '@tanstack/react-query';
import { type TadaDocumentNode as Document, initGraphQLTada } from 'gql.tada';
import { print } from 'graphql';
import type { Paged } from '../ui/table.tsx';
import { refreshPage } from './cache.ts';
import { isRefusal } from './http.ts';
import type { Introspection } from './introspection.d.ts';
import { sendSignedIn } from './session.ts';

export type { ResultOf } from 'gql.tada';

/** Results and variables are typed from the API's own SDL. */
export const graphql = initGraphQLTada<{
  introspection: Introspection;
  scalars: { ID: string; DateTime: string; JSON: unknown };
  disableMasking: true;
}>();

export interface Connection<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export async function request<Result, Variables>(
  document: Document<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  return (await sendSignedIn<{ data: Result }>('POST /graphql', { query: print(document), variables })).data;
}

export async function mutate<Result, Input>(
  document: Document<Result, { input: Input }>,
  input: NoInfer<Input>,
): Promise<Result> {
  // A refusal too can mean that the page is out of date.
  return request(document, { input }).finally(() => void refreshPage());
}

/** `isFixed` is for what is fetched once, such as a version's text. */
export function useGraphql<Result, Variables>(
  document: Document<Result, Variables>,
  variables: NoInfer<Variables>,
  isFixed = false,
): Result {
  const { data, error, isFetching } = useSuspenseQuery({
    queryKey: [print(document), variables],
    queryFn: () => request(document, variables),
    ...(isFixed && { staleTime: 'static' }),
  });
  // What has been deleted, or closed to this user, must not stay on screen.
  if (isRefusal(error, 'NOT_FOUND') && !isFetching) throw error;
  return data;
}

export function usePages<Result, Variables extends { after?: string | null }, Node>(
  document: Document<Result, Variables>,
  variables: NoInfer<Variables>,
  pick: (result: Result) => Connection<Node> | null | undefined,
): Paged<Node> {
  const { data, hasNextPage, fetchNextPage } = useSuspenseInfiniteQuery({
    queryKey: [print(document), variables],
    queryFn: async ({ pageParam: after }) => pick(await request(document, { ...variables, after })) ?? null,
    initialPageParam: null as string | null,
    getNextPageParam: (page) => (page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : undefined),
  });
  return {
    rows: data.pages.flatMap((page) => page?.nodes ?? []),
    loadMore: hasNextPage ? () => fetchNextPage({ throwOnError: true }) : undefined,
  };
}

/** For `project(id:)` and its like, which are null only beside an error. */
export function present<Value>(value: Value | null | undefined): Value {
  if (value == null) throw new Error('The server left out what was asked for.');
  return value;
}
