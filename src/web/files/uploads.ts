import { useSuspenseInfiniteQuery } from '@tanstack/react-query';
import { sendSignedIn } from '../api/session.ts';
import type { Paged } from '../ui/table.tsx';

export interface Upload {
  uploadId: string;
  status: 'pending' | 'scanning' | 'uploaded' | 'rejected';
  reason: string | null;
  fileName: string;
  fileType: string;
  fileSize: number;
  createdAt: string;
}

interface Listing {
  uploads: Upload[];
  nextCursor: string | null;
  quota: { usedBytes: number; maximumBytes: number };
}

const SCAN_POLL_MS = 3000;

export function sizeOf(bytes: number): string {
  const [unit, size] =
    bytes >= 2 ** 20 ? ['MiB', 2 ** 20] : bytes >= 2 ** 10 ? ['KiB', 2 ** 10] : ['bytes', 1];
  return `${(bytes / size).toLocaleString('en', { maximumFractionDigits: 1 })} ${unit}`;
}

/** A project's files or, without one, the user's own. */
export function useUploads(projectId: string | undefined): Paged<Upload> & Pick<Listing, 'quota'> {
  const { data, hasNextPage, fetchNextPage } = useSuspenseInfiniteQuery({
    queryKey: ['uploads', projectId],
    queryFn: ({ pageParam: after }) =>
      sendSignedIn<Listing>(
        `GET /api/upload?${new URLSearchParams({ ...(projectId && { projectId }), ...(after && { after }) })}`,
      ),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    refetchInterval: ({ state }) =>
      state.data?.pages.some(({ uploads }) => uploads.some(({ status }) => status === 'scanning'))
        ? SCAN_POLL_MS
        : false,
  });
  return {
    rows: data.pages.flatMap(({ uploads }) => uploads),
    quota: (data.pages[0] as Listing).quota,
    loadMore: hasNextPage ? () => fetchNextPage({ throwOnError: true }) : undefined,
  };
}

export function removeUpload(uploadId: string): Promise<unknown> {
  return sendSignedIn(`DELETE /api/upload/${uploadId}`);
}

/** The bucket sends it as an attachment, so the page stays. */
export async function downloadUpload(uploadId: string): Promise<void> {
  location.assign((await sendSignedIn<{ url: string }>(`GET /api/upload/${uploadId}/download`)).url);
}

/** Waits for the scanner, if there is one. */
export async function whenUsable(upload: Upload, signal: AbortSignal): Promise<Upload> {
  if (upload.status === 'rejected') throw new Error(upload.reason ?? 'The file was rejected.');
  if (upload.status !== 'scanning') return upload;
  await new Promise((later) => setTimeout(later, SCAN_POLL_MS));
  signal.throwIfAborted();
  return whenUsable(await sendSignedIn(`GET /api/upload/${upload.uploadId}`), signal);
}
