import { EXIT, unreachable } from '../exit.ts';
import { replyOf } from '../remote/http.ts';
import { printable } from '../report/text.ts';
import { refuseToOverwrite } from '../save-file.ts';
import { connectAsAdmin } from './admin.ts';
import { type Part, writeBackup } from './backup-file.ts';
import { passphrase } from './encryption.ts';

export async function runBackup(file: string, { force }: { force?: boolean }): Promise<number> {
  refuseToOverwrite(file, force);
  const { origin, call } = await connectAsAdmin();
  const { id, format } = await replyOf<{ id: string; format: number }>(
    await call('/backups', { method: 'POST' }),
  );
  const missing: string[] = [];

  async function* parts(): AsyncGenerator<Part> {
    for (let query = ''; ; ) {
      const response = await call(`/backups/${id}/parts${query}`);
      if (response.status === 204) return;
      const bytes = await response.arrayBuffer().catch((error) => {
        throw unreachable(origin, error);
      });
      const [name, status, after] = ['X-Part-Name', 'X-Part-Status', 'X-Next-Cursor'].map((header) =>
        String(response.headers.get(header)),
      ) as [string, string, string];
      if (status === 'present') yield [name, new Uint8Array(bytes)];
      if (status === 'missing') missing.push(name);
      query = `?${new URLSearchParams({ after })}`;
    }
  }

  try {
    await writeBackup(file, parts(), { format, from: origin, takenAt: new Date().toISOString() });
  } finally {
    // The server would clear up by itself within the hour.
    await call(`/backups/${id}`, { method: 'DELETE' }).catch(() => undefined);
  }
  for (const name of missing)
    console.error(printable(`warning: The bucket does not have ${name}. It may have been deleted just now.`));
  console.log(
    printable(
      `Backed ${origin} up to ${file}.${passphrase() ? '' : ' It is not encrypted, and has every secret of the instance.'}`,
    ),
  );
  return EXIT.ok;
}
