import { EXIT } from '../exit.ts';
import { replyOf } from '../remote/http.ts';
import { printable } from '../report/text.ts';
import { connectAsAdmin } from './admin.ts';
import { readBackup } from './backup-file.ts';

export async function runRestore(file: string): Promise<number> {
  const { origin, call } = await connectAsAdmin();
  // Once without sending, so that nothing of a damaged or altered file reaches the server.
  const { format, from, takenAt } = await readBackup(file);
  const { id } = await replyOf<{ id: string }>(await call('/restores', { body: { format } }));
  await readBackup(file, async ([name, bytes]) => {
    const body = new Blob([bytes as Uint8Array<ArrayBuffer>]);
    return replyOf(
      await call(`/restores/${id}/parts?${new URLSearchParams({ name })}`, { method: 'PUT', body }),
    );
  });
  await call(`/restores/${id}/finish`, { method: 'POST' });
  console.log(
    printable(`${origin} is now as ${from} was at ${takenAt}. Sign in again, with an account from there.`),
  );
  return EXIT.ok;
}
