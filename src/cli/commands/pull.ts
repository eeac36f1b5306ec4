import { existsSync } from 'node:fs';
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
    .option('--force', 'overwrite the file even if it has changed since it was pulled or pushed')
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
    const checkout = !force && existsSync(out) && (await findCheckout(schemaId, [out]));
    if (checkout && ![checkout.hash, hashOf(wanted.sdl)].includes(hashOf(await readText(out)))) {
      throw new CannotRun(
        `${out} has changes that were not pushed. Pull to another file, or use --force to drop them.`,
      );
    }
    await saveFile(out, wanted.sdl);
    await recordCheckout(schemaId, [out], wanted.number, wanted.sdl);
  }
  if (json) printJson({ schemaId, version: wanted.number, sdl: wanted.sdl });
  else if (out) console.log(printable(`Wrote version ${wanted.number} to ${out}.`));
  else process.stdout.write(wanted.sdl);
}
