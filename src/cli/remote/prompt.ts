import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { CannotRun } from '../exit.ts';

export class EndOfInput extends CannotRun {}

export interface Terminal {
  ask(question: string, options?: { secret: boolean }): Promise<string>;
  close(): void;
}

/** One reader takes every answer, and echoes only while it asks openly, so a password that is pasted early is not shown. */
export function openTerminal(): Terminal {
  let echoes = false;
  const output = new Writable({
    write(chunk, _encoding, done) {
      if (echoes) process.stderr.write(chunk);
      done();
    },
  });
  const reader = createInterface({
    input: process.stdin,
    output,
    terminal: process.stdin.isTTY === true,
    historySize: 0,
  });
  reader.on('line', () => {
    echoes = false;
  });
  const lines = reader[Symbol.asyncIterator]();

  return {
    async ask(question, { secret } = { secret: false }) {
      echoes = !secret;
      reader.setPrompt(question);
      if (secret || !reader.terminal) process.stderr.write(question);
      else reader.prompt(true);
      const { done, value } = await lines.next();
      if (secret || done || !reader.terminal) process.stderr.write('\n');
      if (done) throw new EndOfInput('Cancelled.');
      return value;
    },
    close: () => reader.close(),
  };
}
