import { useQuery } from '@tanstack/react-query';
import { sendSignedIn, useSession } from '../api/session.ts';

/** The query is plain text, so that a page which needs no other does not load a GraphQL parser. */
export function useOwnPicture(): string | null | undefined {
  const userId = useSession(({ user }) => user?.id);
  return useQuery({
    queryKey: ['picture', userId],
    enabled: userId !== undefined,
    staleTime: 600_000,
    queryFn: async () =>
      (
        await sendSignedIn<{ data: { me: { avatarUrl: string | null } } }>('POST /graphql', {
          query: '{ me { avatarUrl } }',
        })
      ).data.me.avatarUrl,
  }).data;
}
