import { createReadStream } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { Command } from 'commander';
import { EXIT } from '../exit.ts';
import { findProjectId } from '../remote/find-schema.ts';
import { send } from '../remote/http.ts';
import { chooseServer, connect, withToken } from '../remote/session.ts';
import { printable } from '../report/text.ts';
import { refuseToOverwrite, saveStream } from '../save-file.ts';
import { examples, exiting } from './shared.ts';

const TIMEOUT_MS = 60 * 60 * 1000;

export function exportCommand(): Command {
  return new Command('export')
    .description("Save a server's project as an archive of plain files.")
    .argument('<project>', 'its name or id')
    .requiredOption('--out <file>', 'where to write the .tar.gz')
    .option('--force', 'overwrite it')
    .addHelpText('after', examples('schemaloom export shop --out shop.tar.gz'))
    .action(exiting(exportProject));
}

async function exportProject(
  project: string,
  { out, force }: { out: string; force?: boolean },
): Promise<number> {
  refuseToOverwrite(out, force);
  const [origin, id] = [await chooseServer(), await findProjectId(await connect(), project)];
  const { body } = await withToken(origin, (token) =>
    send(origin, `/api/v1/projects/${id}/export`, { token, timeoutMs: TIMEOUT_MS }),
  );
  await saveStream(out, async (file) => {
    await pipeline(body as AsyncIterable<Uint8Array>, file);
    // A server that fails half way can only stop sending.
    await pipeline(
      createReadStream(file.path),
      createGunzip(),
      new Writable({ write: (_chunk, _encoding, done) => done() }),
    );
  });
  console.log(printable(`Wrote ${out}.`));
  return EXIT.ok;
}
