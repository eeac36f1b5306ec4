#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { type CheckOptions, check } from './check.ts';
import { CannotRun, EXIT } from './exit.ts';
import { printable } from './report.ts';

const CHECK_HELP = `
A schema is SDL or introspection JSON, given as files, a folder, a glob, a URL, or - for standard input.

Exit codes: 0 all is well, 1 errors or breaking changes, 2 could not run.

Examples:
  schemaloom check schema.graphql
  schemaloom check "src/**/*.graphql" --against https://api.example.com/graphql
  git show main:schema.graphql | schemaloom check schema.graphql --against -`;

const program = new Command('schemaloom')
  .description('A workbench for GraphQL schemas.')
  .version(manifest.version)
  .exitOverride();

program
  .command('check')
  .description('Report the problems in a schema, and what it changes against an earlier one.')
  .argument('<schema...>', 'the schema to check')
  .option('--against <schema...>', 'the earlier schema to compare with')
  .option('--json', 'print { diagnostics, changes } as JSON and nothing else')
  .addHelpText('after', CHECK_HELP)
  .action(async (locations: string[], options: CheckOptions) => {
    process.exitCode = await check(locations, options);
  });

// A reader such as `head` may stop early, which is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already printed its own errors, and its help.
  if (!(error instanceof CommanderError)) {
    console.error(error instanceof CannotRun ? `schemaloom: ${printable(error.message)}` : error);
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.couldNotRun;
}
