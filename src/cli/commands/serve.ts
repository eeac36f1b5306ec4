import { Command, Option } from 'commander';
import { examples, exiting, wholeNumber } from './shared.ts';

export function serveCommand(): Command {
  return (
    new Command('serve')
      .description('Run the whole of Schemaloom on this machine, with its web app, until it is stopped.')
      .addOption(
        new Option('--port <port>', 'the port; 0 takes any that is free')
          .argParser(wholeNumber(65_535))
          .env('PORT')
          .default(8787),
      )
      .addOption(
        new Option('--data <folder>', 'the folder for all its data')
          .env('SCHEMALOOM_DATA')
          .default('.schemaloom-data'),
      )
      .addHelpText('after', examples('schemaloom serve', 'schemaloom serve --port 9000 --data ~/schemaloom'))
      // Loaded here, so that the other commands do not pay for it.
      .action(exiting(async (options) => (await import('../serve/launch.ts')).launch(options)))
  );
}
