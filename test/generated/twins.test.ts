import { expect, test } from 'vitest';
import { diceFrom } from '../support/random/dice.ts';
import { startSandbox, startWorker } from './support/backends.ts';
import { projectOf } from './support/project.ts';
import { SCHEMAS } from './support/schemas.ts';
import { Twins } from './support/twins.ts';

/** The fields that its README lists as not implemented, or as starting from a blank where the sandbox has a sample. */
function admittedIn(project) {
  const [, gaps = ''] =
    /### (?:Not implemented|Arguments|Values)(.*?)\n## /s.exec(project.read('README.md')) ?? [];
  return (coordinate) => gaps.includes(`\`${coordinate}\``);
}

const BACKENDS = SCHEMAS.filter(({ name }) => name !== 'awkward');

test.each(BACKENDS)('the Worker and the sandbox of $name answer random operations alike', async ({ sdl }) => {
  await using project = projectOf('worker', sdl);
  const apis = await Promise.all([startSandbox(project), startWorker(project)]);
  const twins = new Twins(project.read('schema.graphql'), apis, diceFrom(1), admittedIn(project));
  const streams = await twins.play(80);

  expect(twins.differences).toEqual([]);
  expect(twins.succeeded).toBeGreaterThan(60);
  await expect
    .poll(() => streams.flatMap((stream) => twins.compareEvents(stream)), { timeout: 10_000 })
    .toEqual([]);
  for (const heard of streams.flatMap((stream) => stream.heard)) await heard[Symbol.asyncDispose]();
});
