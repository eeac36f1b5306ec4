import { keepPreviousData, type UseQueryResult, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { Answers } from '../../engine/template/form/form.ts';
import { refreshPage } from '../api/cache.ts';
import { send, sendForFile } from '../api/http.ts';
import { sendSignedIn, useSession, withToken } from '../api/session.ts';
import type { Paged } from '../ui/table.tsx';
import type { Template } from './template.ts';

const ROOT = '/api/v1/templates';
const PAGE_SIZE = 24;

/** With the session if there is one: a visitor can read public templates too. */
function asReader<Answer>(call: (token?: string) => Promise<Answer>): Promise<Answer> {
  return useSession.getState().user ? withToken(call) : call();
}

const read = <Answer>(path: string): Promise<Answer> =>
  asReader((token) => send(`GET ${ROOT}${path}`, undefined, token));

/** Each reader gets other answers, and signing in or out does not empty the cache. */
function useKey(...parts: string[]): unknown[] {
  return ['templates', useSession(({ user }) => user?.id), ...parts];
}

/** The last answer stays on screen while another path loads. */
export function useRegistry<Answer>(path: string): UseQueryResult<Answer> {
  return useQuery({
    queryKey: useKey(path),
    queryFn: () => read<Answer>(path),
    placeholderData: keepPreviousData,
  });
}

interface Pages<Page> extends Pick<Paged<Page>, 'loadMore'> {
  pages: Page[] | undefined;
  error: Error | null;
  retry(): Promise<unknown>;
}

export function useRegistryPages<Page>(path: string, query = ''): Pages<Page> {
  const { data, error, refetch, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: useKey(path, query),
    queryFn: ({ pageParam }) =>
      read<Page & { nextCursor: string | null }>(
        `${path}?first=${PAGE_SIZE}&${query}${pageParam && `&after=${encodeURIComponent(pageParam)}`}`,
      ),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    placeholderData: keepPreviousData,
  });
  return {
    pages: data?.pages,
    error,
    retry: refetch,
    loadMore: hasNextPage ? () => fetchNextPage({ throwOnError: true }) : undefined,
  };
}

/** Settles when the page shows the outcome. A refusal too can mean that the page is out of date. */
export async function change(method: 'PUT' | 'DELETE', path: string, body?: object): Promise<void> {
  await sendSignedIn(`${method} ${ROOT}${path}`, body).finally(refreshPage);
}

export function generateZip({ name, version }: Template, answers: Answers): Promise<Blob> {
  return asReader((token) => sendForFile(`POST ${ROOT}/${name}/generate`, { version, answers }, token));
}
