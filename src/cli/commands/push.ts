import { Command, Option } from 'commander';
import { diagnose, isUnreadable, isValid, joinFiles, type SchemaFile } from '../../engine/index.ts';
import { CannotRun, EXIT } from '../exit.ts';
import { type LoadOptions, loadSchema } from '../load/load-schema.ts';
import { findCheckout, hashOf, recordCheckout } from '../remote/checkouts.ts';
import { findTarget, type Target } from '../remote/find-schema.ts';
import { isRefusal } from '../remote/http.ts';
import { CHANGES, CHECK, DIAGNOSTIC, DIAGNOSTICS } from '../remote/selections.ts';
import { connect, type Request } from '../remote/session.ts';
import type { Outcome } from '../report/outcome.ts';
import { printReport, type ReportOptions, wantsJson, withReportOptions } from '../report/print.ts';
import { examples, exiting, versionNumber, withRemote, withSchemaOptions } from './shared.ts';

interface PushOptions extends LoadOptions, ReportOptions {
  message?: string;
  baseVersion?: number;
  force?: boolean;
  create?: boolean;
  dryRun?: boolean;
}

interface Version extends Outcome {
  number: number;
}

interface Pushed {
  schemaId: string;
  saved: boolean;
  version: Version;
}

export function pushCommand(): Command {
  const command = withRemote(new Command('push'))
    .description("Save a schema as the next version of a server's.")
    .argument('<schema...>', 'the schema to save; several files are joined into one text')
    .option('-m, --message <message>', 'a note on the version')
    .option(
      '--base-version <number>',
      'the version that you edited; unless given, the one last pulled or pushed',
      versionNumber,
    )
    .addOption(new Option('--force', 'save even if someone else has saved since').conflicts('baseVersion'))
    .option('--create', 'create the schema if its project lacks it')
    .option(
      '--dry-run',
      "save nothing, and check against the published version, the project's settings and its clients",
    );
  return withSchemaOptions(withReportOptions(command))
    .addHelpText(
      'after',
      examples(
        'schemaloom push shop/api schema.graphql -m "Add carts"',
        'schemaloom push shop/api schema/ --dry-run --format github',
      ),
    )
    .action(exiting(push));
}

async function push(remote: string, locations: string[], options: PushOptions): Promise<number> {
  const files = await loadSchema(locations, options);
  const diagnostics = diagnose(files, { lint: false });
  if (diagnostics.some(isUnreadable)) {
    printReport({ diagnostics }, { schema: files, operations: [] }, options);
    return EXIT.problems;
  }
  const sdl = joinFiles(files);
  const request = await connect();
  const target = await findTarget(request, remote);
  if ('hint' in target && !options.create)
    throw new CannotRun(`${target.hint} Push with --create to create it.`);
  if ('hint' in target && options.dryRun) {
    const query = `query ($projectId: ID, $sdl: String!) { diagnostics: validateSchema(sdl: $sdl, projectId: $projectId) ${DIAGNOSTIC} }`;
    const outcome = await request<Outcome>(query, { projectId: target.projectId, sdl });
    report(outcome, files, options);
    return isValid(outcome.diagnostics) ? EXIT.ok : EXIT.problems;
  }

  if (options.dryRun && 'schemaId' in target) {
    const query = `query ($id: ID!, $sdl: String!) { schema(id: $id) { check(sdl: $sdl) ${CHECK} } }`;
    const { check } = (
      await request<{ schema: { check: Outcome & { passed: boolean } } }>(query, { id: target.schemaId, sdl })
    ).schema;
    report(check, files, options);
    return check.passed ? EXIT.ok : EXIT.problems;
  }

  const { schemaId, saved, version } = await save(request, target, sdl, locations, options);
  const { number, ...outcome } = version;
  if (files.every(({ path }) => path)) await recordCheckout(schemaId, locations, number, sdl);
  report(outcome, files, options, { schemaId, version: number, saved });
  if (!wantsJson(options))
    console.log(saved ? `Saved as version ${number}.` : `Nothing to save: this is version ${number}.`);
  return isValid(outcome.diagnostics) ? EXIT.ok : EXIT.problems;
}

async function save(
  request: Request,
  target: Target,
  sdl: string,
  locations: string[],
  options: PushOptions,
): Promise<Pushed> {
  const { message } = options;
  if ('projectId' in target) {
    const query = `mutation ($input: CreateSchemaInput!) { createSchema(input: $input) { id latest { number ${DIAGNOSTICS} } } }`;
    const input = { projectId: target.projectId, name: target.name, sdl, message };
    const { id, latest } = (
      await request<{ createSchema: { id: string; latest: Version } }>(query, { input })
    ).createSchema;
    return { schemaId: id, saved: true, version: latest };
  }

  const { schemaId } = target;
  const read = `query ($id: ID!) { schema(id: $id) { latest { number sdl ${DIAGNOSTICS} } } }`;
  const reply = await request<{ schema: { latest: Version & { sdl: string } } }>(read, { id: schemaId });
  const { sdl: current, ...latest } = reply.schema.latest;
  if (hashOf(current) === hashOf(sdl)) return { schemaId, saved: false, version: latest };

  const known = options.force
    ? undefined
    : (options.baseVersion ?? (await findCheckout(schemaId, locations))?.version);
  const input = { schemaId, sdl, message, baseVersion: known ?? latest.number };
  const write = `mutation ($input: SaveSchemaInput!) { saveSchema(input: $input) { number ${DIAGNOSTICS} ${CHANGES} } }`;
  const { saveSchema } = await request<{ saveSchema: Version }>(write, { input }).catch((error) => {
    if (!isRefusal(error, 'CONFLICT') || !error.facts.currentVersion) throw error;
    throw new CannotRun(
      `${error.message} Merge in what pull prints, and push with --base-version ${error.facts.currentVersion}.`,
    );
  });
  return { schemaId, saved: true, version: saveSchema };
}

/** The server counts lines in the joined text, so each is traced back to its file. */
function report(outcome: Outcome, files: readonly SchemaFile[], options: PushOptions, facts?: object): void {
  let lines = 0;
  const offsets = files.map(({ name, text }) => {
    const offset = lines;
    lines += text.replace(/\n$/, '').split('\n').length + 1;
    return { name, offset };
  });
  const diagnostics = outcome.diagnostics.map((diagnostic) => {
    const { line } = diagnostic;
    const file = line === null ? undefined : offsets.findLast(({ offset }) => offset < line);
    return { ...diagnostic, file: file?.name ?? null, line: line && line - (file?.offset ?? 0) };
  });
  printReport({ ...outcome, diagnostics }, { schema: files, operations: [] }, options, facts);
}
