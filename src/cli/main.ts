#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { describeProblem, TemplateError } from '../engine/template/problem.ts';
import { backupCommand, restoreCommand } from './commands/backup.ts';
import { checkCommand } from './commands/check.ts';
import { convertCommand } from './commands/convert.ts';
import { exportCommand } from './commands/export.ts';
import { formatCommand } from './commands/format.ts';
import { generateCommand } from './commands/generate.ts';
import { loginCommand, logoutCommand } from './commands/login.ts';
import { mockCommand } from './commands/mock.ts';
import { newCommand } from './commands/new.ts';
import { publishCommand } from './commands/publish.ts';
import { pullCommand } from './commands/pull.ts';
import { pushCommand } from './commands/push.ts';
import { pushOperationsCommand } from './commands/push-operations.ts';
import { serveCommand } from './commands/serve.ts';
import { templateCommand } from './commands/template.ts';
import { upgradeCommand } from './commands/upgrade.ts';
import { CannotRun, EXIT } from './exit.ts';
import { printable } from './report/text.ts';

const GROUPS = {
  'On files:': [checkCommand(), formatCommand(), convertCommand(), generateCommand(), mockCommand()],
  'With a server:': [
    serveCommand(),
    loginCommand(),
    logoutCommand(),
    pullCommand(),
    pushCommand(),
    pushOperationsCommand(),
    publishCommand(),
    exportCommand(),
    backupCommand(),
    restoreCommand(),
  ],
  'With templates:': [newCommand(), upgradeCommand(), templateCommand()],
};

const program = new Command('schemaloom')
  .description('A workbench for GraphQL schemas.')
  .version(manifest.version)
  .enablePositionalOptions()
  .addHelpText('afterAll', '\nExit codes: 0 all is well, 1 errors or breaking changes, 2 could not run.')
  .exitOverride();

for (const [group, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command.helpGroup(group).exitOverride());
}

// A reader such as `head` may stop early, which is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already printed its own errors, and its help.
  if (!(error instanceof CommanderError)) {
    const lines =
      error instanceof TemplateError
        ? error.problems.map(describeProblem)
        : error instanceof CannotRun
          ? [error.message]
          : undefined;
    console.error(lines?.map((line) => `schemaloom: ${printable(line)}`).join('\n') ?? error);
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.couldNotRun;
}
