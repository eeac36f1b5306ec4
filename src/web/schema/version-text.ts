import { graphql, request } from '../api/graphql.ts';
import { ApiError } from '../api/http.ts';

const TEXT = graphql(
  `query ($id: ID!, $number: Int!) { schema(id: $id) { version(number: $number) { sdl } } }`,
);

/** For `useQuery` and its like. The text is exactly as it was saved. */
export function versionText(id: string, number: number) {
  return {
    queryKey: ['text', id, number],
    staleTime: 'static',
    gcTime: 60_000,
    async queryFn(): Promise<string> {
      const version = (await request(TEXT, { id, number })).schema?.version;
      if (!version) throw new ApiError(`There is no version ${number}.`, { code: 'NOT_FOUND' });
      return version.sdl;
    },
  } as const;
}
