import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { CannotRun } from '../exit.ts';

/** Asks on the terminal. One reader takes both answers, so a password that is pasted with the email is not shown. */
export function askCredentials(knownEmail: string | undefined): Promise<{ email: string; password: string }> {
  let email = knownEmail;
  const echo = new Writable({
    write(chunk, _encoding, done) {
      if (email === undefined) process.stderr.write(chunk);
      done();
    },
  });
  const terminal = createInterface({ input: process.stdin, output: echo, terminal: true, prompt: 'Email: ' });
  const ask = (): void => void (email === undefined ? terminal.prompt() : process.stderr.write('Password: '));

  return new Promise((resolve, reject) => {
    terminal.on('line', (line) => {
      if (email === undefined) {
        email = line;
        ask();
      } else {
        resolve({ email, password: line });
        terminal.close();
      }
    });
    terminal.on('close', () => {
      process.stderr.write('\n');
      reject(new CannotRun('Cancelled.'));
    });
    ask();
  });
}
