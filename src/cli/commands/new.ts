import { Command } from 'commander';
import type { NewFlags } from '../template/new.ts';
import { examples, exiting, withAnswerOptions } from './shared.ts';

export function newCommand(): Command {
  return withAnswerOptions(new Command('new'))
    .description('Start a project from a template.')
    .argument('<template>', "a registry's name, or name@version, or a folder, or an archive")
    .argument('<folder>', 'where to write it; it must be new or empty')
    .option('-y, --yes', 'ask nothing, and take the defaults')
    .option('--json', 'print { template, version, files, warnings }')
    .addHelpText(
      'after',
      examples(
        'schemaloom new blog my-blog',
        'schemaloom new service@^2 billing --set features=api,database --yes',
      ),
    )
    .action(
      exiting(async (template: string, folder: string, flags: NewFlags) =>
        (await import('../template/new.ts')).runNew(template, folder, flags),
      ),
    );
}
