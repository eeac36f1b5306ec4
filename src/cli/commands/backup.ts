import { Command } from 'commander';
import { examples, exiting } from './shared.ts';

const HELP = `
It needs an admin who signed in within the last 15 minutes.
With SCHEMALOOM_BACKUP_PASSPHRASE set, the file is encrypted. Without, it has every secret of the instance in the clear.`;

export function backupCommand(): Command {
  return new Command('backup')
    .description('Save a whole instance to a file.')
    .argument('<file>', 'where to write it')
    .option('--force', 'overwrite it')
    .addHelpText('after', HELP + examples('schemaloom backup monday.backup'))
    .action(
      exiting(async (file: string, flags: { force?: boolean }) =>
        (await import('../backup/backup.ts')).runBackup(file, flags),
      ),
    );
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description("Fill an empty instance from a backup. The backup's accounts take the place of yours.")
    .argument('<file>', 'the backup')
    .addHelpText('after', HELP + examples('schemaloom restore monday.backup'))
    .action(exiting(async (file: string) => (await import('../backup/restore.ts')).runRestore(file)));
}
