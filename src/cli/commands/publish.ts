import { Command } from 'commander';
import { EXIT } from '../exit.ts';
import { findSchemaId } from '../remote/find-schema.ts';
import { isRefusal, type Refusal } from '../remote/http.ts';
import { CHECK } from '../remote/selections.ts';
import { connect } from '../remote/session.ts';
import type { Outcome } from '../report/outcome.ts';
import { printJson, printReport, type ReportOptions, wantsJson, withReportOptions } from '../report/print.ts';
import { printable } from '../report/text.ts';
import { examples, exiting, versionNumber, withRemote } from './shared.ts';

interface PublishOptions extends ReportOptions {
  version?: number;
  approveBreaking?: boolean;
}

const LATEST = 'query ($id: ID!) { schema(id: $id) { latest { number } } }';
const WHY_NOT = `query ($id: ID!, $version: Int) { schema(id: $id) { check(version: $version) ${CHECK} } }`;
const PUBLISH = 'mutation ($input: PublishSchemaInput!) { publishSchema(input: $input) { number } }';

export function publishCommand(): Command {
  const command = withRemote(new Command('publish'))
    .description("Publish a version of a server's schema: the latest, unless told otherwise.")
    .option('--version <number>', 'this version; an earlier one rolls back', versionNumber)
    .option('--approve-breaking', 'accept its breaking changes, in your name');
  return withReportOptions(command)
    .addHelpText(
      'after',
      examples('schemaloom publish shop/api', 'schemaloom publish shop/api --version 7 --approve-breaking'),
    )
    .action(exiting(publish));
}

async function publish(remote: string, options: PublishOptions): Promise<number> {
  const request = await connect();
  const schemaId = await findSchemaId(request, remote);
  const version =
    options.version ??
    (await request<{ schema: { latest: { number: number } } }>(LATEST, { id: schemaId })).schema.latest
      .number;
  try {
    await request(PUBLISH, { input: { schemaId, version, approveBreaking: options.approveBreaking } });
  } catch (error) {
    const isInvalid = isRefusal(error, 'VALIDATION_FAILED') && error.facts.diagnostics;
    if (!isInvalid && !isRefusal(error, 'BREAKING_CHANGE')) throw error;
    const { check } = (await request<{ schema: { check: Outcome } }>(WHY_NOT, { id: schemaId, version }))
      .schema;
    printReport(check, { schema: [], operations: [] }, options, {
      schemaId,
      version,
      published: false,
    });
    console.error(
      printable((error as Refusal).message.replace('Set approveBreaking', 'Add --approve-breaking')),
    );
    return EXIT.problems;
  }
  if (wantsJson(options)) printJson({ schemaId, version, published: true });
  else console.log(`Published version ${version}.`);
  return EXIT.ok;
}
