import { Command, Option } from 'commander';
import { joinFiles, toIntrospection } from '../../engine/index.ts';
import { describeReadError, EXIT } from '../exit.ts';
import { type LoadOptions, loadSchema } from '../load/load-schema.ts';
import { printable } from '../report/text.ts';
import { saveFile } from '../save-file.ts';
import { examples, exiting, withSchemaOptions } from './shared.ts';

interface ConvertOptions extends LoadOptions {
  to: 'sdl' | 'introspection';
  out?: string;
}

export function convertCommand(): Command {
  return withSchemaOptions(
    new Command('convert')
      .description('Print a schema as one text of SDL, or as introspection JSON.')
      .argument('<schema...>', 'the schema to convert')
      .addOption(
        new Option('--to <form>', 'the form wanted').choices(['sdl', 'introspection']).makeOptionMandatory(),
      )
      .option('--out <file>', 'write to this file'),
  )
    .addHelpText(
      'after',
      examples(
        'schemaloom convert https://api.example.com/graphql --to sdl --out schema.graphql',
        'schemaloom convert schema/ --to introspection',
      ),
    )
    .action(exiting(convert));
}

async function convert(locations: string[], options: ConvertOptions): Promise<number> {
  const files = await loadSchema(locations, options);
  let text: string;
  try {
    text = options.to === 'sdl' ? joinFiles(files) : `${JSON.stringify(toIntrospection(files), null, 2)}\n`;
  } catch (error) {
    console.error(printable(describeReadError(error)));
    return EXIT.problems;
  }
  if (options.out) await saveFile(options.out, text);
  else process.stdout.write(text);
  return EXIT.ok;
}
