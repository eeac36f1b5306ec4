import { useSuspenseInfiniteQuery } from '@tanstack/react-query';
import { useDeferredValue } from 'react';
import { callSignedIn } from '../api/accounts.ts';
import type { Paged } from '../ui/table.tsx';

type Page<Row> = Record<'users' | 'events', Row[]> & { nextCursor: string | null };

/** Empty filters are left out. The old rows stay on screen while new filters load. */
export function useListing<Row>(
  route: string,
  list: 'users' | 'events',
  filters: Record<string, string>,
): Paged<Row> {
  const query = useDeferredValue(
    String(new URLSearchParams(Object.entries(filters).filter(([, value]) => value))),
  );
  const { data, hasNextPage, fetchNextPage } = useSuspenseInfiniteQuery({
    queryKey: ['admin', route, query],
    queryFn: ({ pageParam }) =>
      callSignedIn<Page<Row>>(
        `GET admin/${route}?first=50&${query}${pageParam && `&after=${encodeURIComponent(pageParam)}`}`,
      ),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
  });
  return {
    rows: data.pages.flatMap((page) => page[list]),
    loadMore: hasNextPage ? () => fetchNextPage({ throwOnError: true }) : undefined,
  };
}
