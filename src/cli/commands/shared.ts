import { type Command, InvalidArgumentError } from 'commander';

const SCHEMA_HELP =
  'A schema is SDL or introspection JSON, given as files, a folder, a glob, a URL, or - for standard input.';

/** For a command that reads a schema. */
export function withSchemaOptions(command: Command): Command {
  const add = (header: string, headers: string[] = []): string[] => [...headers, header];
  return command
    .option('-H, --header <header>', 'send "Name: value" to every URL that a schema is read from', add)
    .addHelpText('after', `\n${SCHEMA_HELP}`);
}

/** For a command that talks to a server. */
export function withRemote(command: Command): Command {
  return command
    .argument('<remote>', 'a schema on the server: its id, or project/name')
    .addHelpText(
      'after',
      '\nThe server and the token come from SCHEMALOOM_URL and SCHEMALOOM_TOKEN, or else from login.',
    );
}

/** For a command that fills in a template's form. */
export function withAnswerOptions(command: Command): Command {
  const add = (text: string, earlier: [string, string][] = []): [string, string][] => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined || value === undefined) throw new InvalidArgumentError('Give it as name=value.');
    return [...earlier, [name, value]];
  };
  return command
    .option('--set <name=value>', 'answer a prompt; a list is comma-separated; can be repeated', add)
    .option('--no-report', 'tell the registry nothing of how it went; so does DO_NOT_TRACK=1');
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export const wholeNumber =
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${most}.`);
  };

export function versionNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('A version is a number from 1 up.');
  return Number(text);
}

/** Makes a command's result the exit code. */
export function exiting<Args extends unknown[]>(
  run: (...args: Args) => Promise<number>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await run(...args);
  };
}
