import { statSync } from 'node:fs';
import { Command, Option } from 'commander';
import { CannotRun } from '../exit.ts';
import { readText } from '../load/load-schema.ts';
import { findCheckout, hashOf, recordCheckout } from '../remote/checkouts.ts';
import { findSchemaId } from '../remote/find-schema.ts';
import { connect } from '../remote/session.ts';
import { printJson } from '../report/print.ts';
import { printable } from '../report/text.ts';
import { saveFile } from '../save-file.ts';
import { examples, versionNumber, withRemote } from './shared.ts';

interface PullOptions {
  out?: string;
  version?: number;
  published?: boolean;
  force?: boolean;
  json?: boolean;
}

interface Reply {
  schema: { latest: { number: number }; wanted: { number: number; sdl: string } | null };
}

export function pullCommand(): Command {
  return withRemote(new Command('pull'))
    .description("Print a version of a server's schema: the latest, unless told otherwise.")
    .option('--out <file>', 'write to this file')
    .option('--version <number>', 'this version', versionNumber)
    .addOption(new Option('--published', 'the published version').conflicts('version'))
    .option('--force', 'overwrite the file even if it is not as it was last pulled or pushed')
    .option('--json', 'print { schemaId, version, sdl }')
    .addHelpText(
      'after',
      examples('schemaloom pull shop/api --out schema.graphql', 'schemaloom pull shop/api --published'),
    )
    .action(pull);
}

async function pull(remote: string, { out, version, published, force, json }: PullOptions): Promise<void> {
  const request = await connect();
  const schemaId = await findSchemaId(request, remote);
  const field = version ? `version(number: ${version})` : published ? 'published' : 'latest';
  const query = `query ($id: ID!) { schema(id: $id) { latest { number } wanted: ${field} { number sdl } } }`;
  const { latest, wanted } = (await request<Reply>(query, { id: schemaId })).schema;
  if (!wanted) {
    throw new CannotRun(
      `${remote} has no ${version ? `version ${version}` : 'published version'}. The latest is ${latest.number}.`,
    );
  }

  if (out) {
    if (!force) await refuseToLoseWork(out, schemaId, wanted.sdl);
    await saveFile(out, wanted.sdl);
    await recordCheckout(schemaId, [out], wanted.number, wanted.sdl);
  }
  if (json) printJson({ schemaId, version: wanted.number, sdl: wanted.sdl });
  else if (out) console.log(printable(`Wrote version ${wanted.number} to ${out}.`));
  else process.stdout.write(wanted.sdl);
}

async function refuseToLoseWork(path: string, schemaId: string, sdl: string): Promise<void> {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return;
  const safe = [hashOf(sdl), (await findCheckout(schemaId, [path]))?.hash];
  if (safe.includes(hashOf(await readText(path)))) return;
  throw new CannotRun(
    `${path} has text that was not pushed from here. Pull to another file, or use --force to drop it.`,
  );
}
