import { Command, Option } from 'commander';
import { CATEGORIES } from '../../engine/template/format/categories.ts';
import { examples, exiting } from './shared.ts';

type Runners = typeof import('../template/authoring.ts') & typeof import('../template/browsing.ts');

/** They are loaded only here, so that the other commands start no slower. */
const load = async (): Promise<Runners> => ({
  ...(await import('../template/authoring.ts')),
  ...(await import('../template/browsing.ts')),
});

const subcommand = (name: string, description: string): Command =>
  new Command(name).description(description).option('--json', 'print JSON and nothing else').exitOverride();

const onSource = (name: string, description: string): Command =>
  subcommand(name, description).argument('[template]', 'a folder or an archive', '.');

export function templateCommand(): Command {
  return new Command('template')
    .description('Check, pack and publish templates, and look through the registry.')
    .addCommand(
      onSource('validate', 'Find all that is wrong with a template.').action(
        exiting(async (path, flags) => (await load()).runValidate(path, flags)),
      ),
    )
    .addCommand(
      onSource('pack', 'Check a template, and write its archive.')
        .option('--out <file>', 'where to write it (default: name-version.tar.gz)')
        .action(exiting(async (path, flags) => (await load()).runPack(path, flags))),
    )
    .addCommand(
      onSource('publish', 'Check a template, and publish its version.')
        .option('--project <project>', 'make a new template private to this project, by its name or id')
        .action(exiting(async (path, flags) => (await load()).runPublish(path, flags))),
    )
    .addCommand(
      subcommand('deprecate', 'Mark a published version as deprecated.')
        .argument('<name@version>', 'the version')
        .argument('[message]', 'what its users are told')
        .option('--undo', 'take the deprecation back')
        .action(
          exiting(async (release, message, flags) => (await load()).runDeprecate(release, message, flags)),
        ),
    )
    .addCommand(
      subcommand('search', 'List the templates that match every term.')
        .argument('[terms...]', 'in a name, a description, an author, a keyword or a feature')
        .addOption(new Option('--category <category>', 'only this kind').choices(CATEGORIES))
        .option('--stability <stability>', 'stable, beta, experimental or deprecated')
        .option('--tags <tags>', 'with all of these keywords, comma-separated')
        .option('--features <features>', 'with all of these, comma-separated')
        .option('--author <name>', 'by this author')
        .action(exiting(async (terms, flags) => (await load()).runSearch(terms, flags))),
    )
    .addCommand(
      subcommand('info', "Show a template's versions and variables.")
        .argument('<template>', 'a name, or name@version')
        .action(exiting(async (name, flags) => (await load()).runInfo(name, flags))),
    )
    .addHelpText(
      'after',
      examples('schemaloom template publish ./service', 'schemaloom template search graphql worker'),
    );
}
