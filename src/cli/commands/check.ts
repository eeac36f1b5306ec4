import { Command } from 'commander';
import { checkCompatibility, diagnose, isUnreadable, isValid, type Settings } from '../../engine/index.ts';
import { CannotRun, describeReadError, EXIT } from '../exit.ts';
import { type LoadOptions, loadOperations, loadSchema } from '../load/load-schema.ts';
import { CONFIG_FILE, loadSettings } from '../load/load-settings.ts';
import type { Outcome } from '../report/outcome.ts';
import { printReport, type ReportOptions, withReportOptions } from '../report/print.ts';
import { examples, exiting, withSchemaOptions } from './shared.ts';

interface CheckOptions extends LoadOptions, ReportOptions, Omit<Settings, 'rules'> {
  against?: string[];
  operations?: string[];
  config?: string;
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description('Report the problems in a schema, what it changes, and which operations it breaks.')
    .argument('<schema...>', 'the schema to check')
    .option('--against <schema...>', 'the earlier schema to compare with')
    .option('--operations <glob...>', "clients' operations: .graphql files, or code with gql`…` in it")
    .option('--allow-unused-breaking', 'pass a change that affects none of those operations')
    .option('--dangerous-is-breaking', 'fail for dangerous changes too')
    .option('--allow-unknown-directives', 'accept directives that the schema does not declare')
    .option('--no-lint', 'run only the lint rules that the config file names')
    .option('--config <file>', `settings, in place of the nearest ${CONFIG_FILE}`);
  return withSchemaOptions(withReportOptions(command))
    .addHelpText(
      'after',
      examples(
        'schemaloom check schema.graphql',
        'schemaloom check "src/**/*.graphql" --against https://api.example.com/graphql',
        'schemaloom check new.graphql --against old.graphql --operations "web/src/**/*.tsx"',
        'git show main:schema.graphql | schemaloom check schema.graphql --against - --format github',
      ),
    )
    .action(exiting(check));
}

async function check(locations: string[], options: CheckOptions): Promise<number> {
  if ([locations, options.against, options.operations].filter((list) => list?.includes('-')).length > 1) {
    throw new CannotRun('Standard input can be only one of the inputs.');
  }
  const settings = await settingsFor(options);
  const schema = await loadSchema(locations, options);
  const against = options.against && (await loadSchema(options.against, options));
  const operations = options.operations ? await loadOperations(options.operations) : [];

  const diagnostics = diagnose(schema, settings);
  const outcome: Outcome = { diagnostics };
  let isCompatible = true;
  if ((against || options.operations) && !diagnostics.some(isUnreadable)) {
    const { compatible, changes, suggestedBump, operationCount, invalidOperations } = reading(() =>
      checkCompatibility(schema, { against, settings, clients: [{ name: null, files: operations }] }),
    );
    if (options.operations && operationCount === 0) {
      throw new CannotRun(`There is no query, mutation or subscription in ${options.operations.join(', ')}.`);
    }
    if (against) Object.assign(outcome, { changes, suggestedBump });
    if (options.operations) Object.assign(outcome, { operationCount, invalidOperations });
    isCompatible = compatible;
  }
  printReport(outcome, { schema, operations }, options);
  return isValid(diagnostics) && isCompatible ? EXIT.ok : EXIT.problems;
}

async function settingsFor(options: CheckOptions): Promise<Settings> {
  const settings = await loadSettings(options.config);
  if (!options.lint) settings.lint = false;
  for (const name of ['allowUnusedBreaking', 'dangerousIsBreaking', 'allowUnknownDirectives'] as const) {
    if (options[name]) settings[name] = true;
  }
  return settings;
}

function reading<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new CannotRun(describeReadError(error));
  }
}
