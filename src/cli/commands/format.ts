import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { format } from '../../engine/index.ts';
import { CannotRun, describeReadError, EXIT } from '../exit.ts';
import { type LoadedFile, type LoadOptions, loadSchema } from '../load/load-schema.ts';
import { printable } from '../report/text.ts';
import { saveFile } from '../save-file.ts';
import { examples, exiting, withSchemaOptions } from './shared.ts';

interface FormatOptions extends LoadOptions {
  write?: boolean;
  check?: boolean;
}

export function formatCommand(): Command {
  return withSchemaOptions(
    new Command('format')
      .description('Print a schema in the usual style, with every comment kept.')
      .argument('<schema...>', 'the schema to format')
      .option('--write', 'rewrite the files that are not formatted, as UTF-8 with LF')
      .addOption(
        new Option('--check', 'list the files that are not formatted, and exit 1 if there are any').conflicts(
          'write',
        ),
      ),
  )
    .addHelpText('after', examples('schemaloom format schema.graphql', 'schemaloom format schema/ --write'))
    .action(exiting(formatFiles));
}

async function formatFiles(locations: string[], options: FormatOptions): Promise<number> {
  const files = await loadSchema(locations, options);
  const unwritable = options.write && files.find(({ path, introspected }) => !path || introspected);
  if (unwritable)
    throw new CannotRun(`${unwritable.name} is not a file of SDL, so --write cannot rewrite it.`);

  const results = formatAll(files);
  if (!results) return EXIT.problems;
  if (!options.write && !options.check) {
    process.stdout.write(results.map(({ formatted }) => formatted).join('\n'));
    return EXIT.ok;
  }

  const changed = results.filter(({ text, formatted }) => text !== formatted);
  for (const { name, path, formatted } of changed) {
    // Any 8-bit encoding reads as Windows-1252, so the user should look at what it made of theirs.
    const bytes = options.write && path ? await readFile(path) : undefined;
    const note = bytes && !isUtf8(bytes) && !bytes.includes(0) ? ', which was read as Windows-1252' : '';
    if (options.write && path) await saveFile(path, formatted);
    console.log(printable(options.write ? `Formatted ${name}${note}` : `Not formatted: ${name}`));
  }
  return options.check && changed.length > 0 ? EXIT.problems : EXIT.ok;
}

/** Null, after saying why, when any of the files does not parse. */
function formatAll(files: readonly LoadedFile[]): (LoadedFile & { formatted: string })[] | null {
  const results = files.flatMap((file) => {
    try {
      return { ...file, formatted: format(file.text) };
    } catch (error) {
      console.error(printable(describeReadError(error, file.name)));
      return [];
    }
  });
  return results.length === files.length ? results : null;
}
