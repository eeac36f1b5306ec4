import { backOff } from '../api/back-off.ts';
import { ApiError, isRefusal } from '../api/http.ts';
import { sendSignedIn } from '../api/session.ts';
import { removeUpload, sizeOf, type Upload } from './uploads.ts';

const MAX_FILE_BYTES = 10_485_760;

const RETRIES = 5;
/** A connection that moves nothing for this long is taken for dead. */
const STALL_MS = 30_000;
const ALREADY_THERE = 412;

interface Ticket {
  uploadId: string;
  url: string;
  headers: Record<string, string>;
  expiresAt: string;
}

export interface Sending {
  projectId?: string;
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(share: number): void;
  onRetry(): void;
}

/** Sends it straight to the bucket. What fails or is cancelled leaves nothing behind. */
export async function sendFile(file: File, sending: Sending): Promise<Upload> {
  const { projectId, signal, onRetry } = sending;
  if (file.size > MAX_FILE_BYTES)
    throw new Error(
      `It has ${file.size.toLocaleString('en')} bytes, over the limit of ${sizeOf(MAX_FILE_BYTES)}.`,
    );
  if (file.size === 0) throw new Error('It is empty.');
  const bytes = await file
    .arrayBuffer()
    .catch(() =>
      Promise.reject(new Error('It cannot be read. A folder must be packed into an archive first.')),
    );
  const sha256 = btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))));
  const announcement = {
    fileName: file.name,
    fileType: file.type,
    fileSize: bytes.byteLength,
    projectId,
    sha256,
  };

  let ticket: Ticket | undefined;
  const abandon = (): void => {
    if (ticket) void removeUpload(ticket.uploadId).catch(() => undefined);
    ticket = undefined;
  };
  for (let failures = 0; ; failures++) {
    try {
      signal.throwIfAborted();
      ticket ??= await sendSignedIn<Ticket>('POST /api/upload/initiate', announcement);
      const status = await put(ticket, bytes, sending);
      // Its URL has expired, so the next try begins anew.
      if (status === 403) abandon();
      if (!ticket || !(status === 200 || status === ALREADY_THERE))
        throw new ApiError(
          status === 0 ? 'The file store cannot be reached.' : `The file store answered ${status}.`,
          { code: 'UNAVAILABLE' },
        );
      const upload = await sendSignedIn<Upload>(`PUT /api/upload/complete/${ticket.uploadId}`);
      signal.throwIfAborted();
      return upload;
    } catch (error) {
      const mayPass =
        ['OFFLINE', 'UNAVAILABLE', 'INTERNAL_ERROR'].some((code) => isRefusal(error, code)) &&
        !isRefusal(error, 'NO_BUCKET');
      if (signal.aborted || !mayPass || failures === RETRIES) {
        abandon();
        throw error;
      }
      onRetry();
      await backOff(failures + 1);
    }
  }
}

/** Gives the status, which is 0 for no answer. `fetch` cannot tell how much has been sent. */
function put({ url, headers }: Ticket, bytes: ArrayBuffer, { signal, onProgress }: Sending): Promise<number> {
  signal.throwIfAborted();
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    const stop = (): void => request.abort();
    let watchdog = setTimeout(stop, STALL_MS);
    request.open('PUT', url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(stop, STALL_MS);
      onProgress(loaded / bytes.byteLength);
    };
    request.onloadend = () => {
      clearTimeout(watchdog);
      resolve(request.status);
    };
    signal.addEventListener('abort', stop);
    request.send(bytes);
  });
}
