import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { temporaryFolder } from '../../support/server.ts';

const MOST_MINUTES = 30;

/** Each default can be changed on the command line, as in `--kills 3`. */
export function sizesFrom(defaults) {
  const options = Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: 'string' }]));
  const given = Object.entries(parseArgs({ options }).values).map(([name, text]) => {
    if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${name} must be a positive whole number.`);
    return [name, Number(text)];
  });
  return { ...defaults, ...Object.fromEntries(given) };
}

/** Runs a script in a temporary folder. However it ends, what it passed to `atEnd` is undone, last first. */
export async function runScript(script) {
  const folder = temporaryFolder();
  const endings = [folder.remove];
  const interrupted = new Promise((_, reject) => {
    setTimeout(reject, MOST_MINUTES * 60_000, new Error(`Still not done after ${MOST_MINUTES} minutes.`));
    process.once('unhandledRejection', reject);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => reject(`Stopped by ${signal}.`));
  });
  const fail = (error) => {
    console.error(error);
    process.exitCode = 1;
  };
  const atEnd = (ending) => endings.unshift(ending);
  await Promise.race([script({ folder: folder.path, atEnd }), interrupted]).catch(fail);
  // Work that was cut short fails as its server goes, and must not end the process before the rest is undone.
  process.on('unhandledRejection', () => {});
  for (const ending of endings) await Promise.try(ending).catch(fail);
  process.exit();
}

/** Whether it came true in time. */
export async function comesTrue(seconds, condition) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(200)) {
    if (await condition()) return true;
  }
  return false;
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Like `times`, with at most `width` under way at once. */
export async function timesAtOnce(count, width, make) {
  const results = [];
  let next = 0;
  const work = async () => {
    for (let index = next++; index < count; index = next++) results[index] = await make(index);
  };
  await Promise.all(times(width, work));
  return results;
}
