import './files.css';
import { RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { refreshPage } from '../api/cache.ts';
import { useSession } from '../api/session.ts';
import { IconButton } from '../ui/button.tsx';
import { messageOf } from '../ui/words.ts';
import { sendFile } from './send-file.ts';
import { removeUpload, sizeOf, type Upload, whenUsable } from './uploads.ts';

interface Transfer {
  id: number;
  /** Which list shows it. */
  place: string;
  file: File;
  share: number;
  note?: string;
  failure?: string;
  cancel(): void;
  retry(): void;
}

/** Outside any component, so that a file goes on being sent while the user looks at another page. */
const useTransfers = create<Transfer[]>(() => []);
let lastId = 0;

useSession.subscribe(({ user }) => !user && useTransfers.getState().forEach(({ cancel }) => void cancel()));
addEventListener(
  'beforeunload',
  (event) => useTransfers.getState().some(({ failure }) => !failure) && event.preventDefault(),
);

function begin(place: string, file: File, retry: () => void) {
  const id = ++lastId;
  const controller = new AbortController();
  const end = (): void => useTransfers.setState((all) => all.filter((each) => each.id !== id), true);
  const update = (changes: Partial<Transfer>): void =>
    useTransfers.setState(
      (all) => all.map((each) => (each.id === id ? { ...each, ...changes } : each)),
      true,
    );
  const cancel = (): void => {
    controller.abort(new Error('The upload was cancelled.'));
    end();
  };
  const again = (): void => {
    end();
    retry();
  };
  useTransfers.setState((all) => [...all, { id, place, file, share: 0, cancel, retry: again }], true);
  const sending = {
    signal: controller.signal,
    onProgress: (share: number) => update({ share, note: undefined }),
    onRetry: () => update({ share: 0, note: 'The connection failed. Trying again…' }),
  };
  return { sending, update, end };
}

/** A failure stays in the list, to be tried again or dismissed. */
export function attach(projectId: string, file: File): void {
  const { sending, update, end } = begin(projectId, file, () => attach(projectId, file));
  void sendFile(file, { ...sending, projectId })
    .then(refreshPage)
    .then(end, (error) => update({ failure: messageOf(error) }));
}

/** Uploads a file of the user's own for one use, and deletes it again unless that `keeps` it. */
export async function withUpload<Result>(
  place: string,
  file: File,
  use: (upload: Upload) => Promise<Result>,
  { keeps = false } = {},
): Promise<Result> {
  const { sending, update, end } = begin(place, file, () => undefined);
  let unwanted: Upload | undefined;
  try {
    const upload = await sendFile(file, sending);
    unwanted = upload;
    if (upload.status === 'scanning') update({ note: 'Being scanned…' });
    const result = await use(await whenUsable(upload, sending.signal));
    if (keeps) unwanted = undefined;
    return result;
  } catch (error) {
    throw sending.signal.aborted ? sending.signal.reason : error;
  } finally {
    end();
    if (unwanted) void removeUpload(unwanted.uploadId).catch(() => undefined);
  }
}

export function Transfers({ place }: { place: string }): ReactNode {
  const transfers = useTransfers().filter((each) => each.place === place);
  if (transfers.length === 0) return null;
  return (
    <ul className="card transfers" aria-label="Uploads in progress">
      {transfers.map(({ id, file, share, note, failure, cancel, retry }) => (
        <li key={id} className="row">
          <div className="grow stack tight">
            <div className="row">
              <bdi className="truncate grow">{file.name}</bdi>
              {!failure && (
                <span className="hint">
                  {note ?? `${sizeOf(Math.round(share * file.size))} of ${sizeOf(file.size)}`}
                </span>
              )}
            </div>
            {failure ? (
              <p className="hint wrong" role="alert">
                {failure}
              </p>
            ) : (
              <progress value={share} aria-label={`Sending ${file.name}`} />
            )}
          </div>
          {failure && <IconButton icon={RotateCw} label={`Try ${file.name} again`} onClick={retry} />}
          <IconButton icon={X} label={`${failure ? 'Dismiss' : 'Cancel'} ${file.name}`} onClick={cancel} />
        </li>
      ))}
    </ul>
  );
}
