import { Command } from 'commander';
import type { UpgradeFlags } from '../template/upgrade.ts';
import { examples, exiting, withAnswerOptions } from './shared.ts';

export function upgradeCommand(): Command {
  return withAnswerOptions(new Command('upgrade'))
    .description("Bring a newer version of its template into a project, and keep the project's edits.")
    .argument('[folder]', 'the project', '.')
    .option('--to <version or template>', 'a version, a range, a folder or an archive (default: the latest)')
    .option('--dry-run', 'show the diff, and change nothing')
    .option(
      '-y, --yes',
      'ask nothing: take the defaults of new prompts, and accept breaking and manual steps',
    )
    .option('--allow-downgrade', 'go to an older version; migration steps are not undone')
    .option(
      '--json',
      'print { template, from, to, steps, files, conflicts, backup, warnings }, and diff in a dry run',
    )
    .addHelpText('after', examples('schemaloom upgrade --dry-run', 'schemaloom upgrade billing --to 2.1.0'))
    .action(
      exiting(async (folder: string, flags: UpgradeFlags) =>
        (await import('../template/upgrade.ts')).runUpgrade(folder, flags),
      ),
    );
}
