import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { CannotRun } from '../exit.ts';

/** Asks on the terminal. What is typed for a secret is not shown. */
export async function ask(question: string, kind: 'plain' | 'secret'): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const output = kind === 'secret' ? nowhere : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  if (kind === 'secret') process.stderr.write(question);
  try {
    return await new Promise((resolve, reject) => {
      terminal.once('close', () => reject(new CannotRun('Cancelled.')));
      terminal.question(question).then(resolve, () => reject(new CannotRun('Cancelled.')));
    });
  } finally {
    terminal.close();
    if (kind === 'secret') process.stderr.write('\n');
  }
}
