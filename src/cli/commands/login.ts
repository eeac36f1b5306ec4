import { buffer } from 'node:stream/consumers';
import { Command } from 'commander';
import { decodeText } from '../../engine/index.ts';
import { CannotRun } from '../exit.ts';
import { askCredentials } from '../remote/prompt.ts';
import { chooseServer, signIn, signOut } from '../remote/session.ts';
import { examples } from './shared.ts';

const URL_HELP = 'the server; unless given, SCHEMALOOM_URL or the one signed in to last';

export function loginCommand(): Command {
  return new Command('login')
    .description('Sign in to a server, and keep the session in your configuration folder.')
    .argument('[url]', URL_HELP)
    .option('--email <email>', 'your email address')
    .addHelpText(
      'after',
      `\nThe password is asked for, or read from standard input when that is not a terminal.\n${examples(
        'schemaloom login https://schemaloom.example.com',
        'schemaloom login http://localhost:8787 --email you@example.com < password.txt',
      )}`,
    )
    .action(async (url: string | undefined, options: { email?: string }) => {
      const origin = await chooseServer(url);
      const { email, password } = await (process.stdin.isTTY ? askCredentials : readCredentials)(
        options.email,
      );
      await signIn(origin, email, password);
      console.log(`Signed in to ${origin}.`);
    });
}

async function readCredentials(email: string | undefined): Promise<{ email: string; password: string }> {
  if (!email) throw new CannotRun('Without a terminal, give --email and pipe the password in.');
  return { email, password: decodeText(await buffer(process.stdin)).replace(/\n$/, '') };
}

export function logoutCommand(): Command {
  return new Command('logout')
    .description('End the session that login began.')
    .argument('[url]', URL_HELP)
    .action(async (url: string | undefined) => {
      const origin = await chooseServer(url);
      console.log(
        (await signOut(origin)) ? `Signed out of ${origin}.` : `You were not signed in to ${origin}.`,
      );
    });
}
