import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { TARGETS, type Target } from '../../engine/generate/targets.ts';
import type { GenerateFlags } from '../generate/inputs.ts';
import { examples, exiting, withSchemaOptions } from './shared.ts';

const width = Math.max(...TARGETS.map(({ name }) => name.length));

function addScalar(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, type] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!name || !type) throw new InvalidArgumentError('Give it as Name=type, such as DateTime=Date.');
  return { ...earlier, [name]: type };
}

export function generateCommand(): Command {
  const add = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return withSchemaOptions(
    new Command('generate')
      .description('Write code, examples or docs for a schema.')
      .addArgument(new Argument('<target>', 'what to write; see below'))
      .argument('<schema...>', 'the schema to write it for')
      .requiredOption('--out <folder>', 'where to write it')
      .option('--operations <glob>', 'operations to write types or a client for; can be repeated', add)
      .option(
        '--scalar <Name=type>',
        "a custom scalar's type in the target's language; can be repeated",
        addScalar,
      )
      .option('--name <name>', 'of the package or the site (default: api)')
      .option('--hints <file>', 'a JSON file that says where some fields get their values')
      .option('--corrections <file>', 'for worker: a JSON file that says what some fields do')
      .option('--templates <folder>', 'for custom: your Liquid templates')
      .addOption(
        new Option(
          '--remote <remote>',
          'generate on the server, with the hints and corrections of this schema there',
        ).conflicts(['hints', 'corrections']),
      )
      .addOption(
        new Option(
          '--generator <name>',
          "for custom, with --remote: one of its project's generators",
        ).conflicts('templates'),
      )
      .option('--force', 'overwrite files even if they have been edited')
      .addOption(
        new Option('--check', 'write nothing, and exit 1 unless the files are current').conflicts('force'),
      )
      .option('--json', 'print { files: [{ path, status }], warnings }'),
  )
    .addHelpText(
      'after',
      `\nTargets:\n${TARGETS.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`).join('\n')}`,
    )
    .addHelpText(
      'after',
      examples(
        'schemaloom generate worker schema.graphql --out backend',
        'schemaloom generate typescript schema/ --operations "src/**/*.graphql" --out src/graphql --check',
      ),
    )
    .action(
      // The generators are loaded only here, so that the other commands start no slower.
      exiting(async (target: Target, locations: string[], flags: GenerateFlags) =>
        (await import('../generate/run.ts')).runGenerate(target, locations, flags),
      ),
    );
}
