import { describe, expect, test } from 'vitest';
import { diagnose, diff, RULES } from '../../src/engine/index.ts';
import { Navigator } from '../../src/engine/language/navigator.ts';
import { Attempt } from '../../src/web/learn/exercise.ts';
import { EXPLANATIONS } from '../../src/web/learn/explanations.ts';
import { LESSONS } from '../../src/web/learn/lessons.ts';
import { STARTERS } from '../../src/web/projects/starters.ts';

test.each(Object.entries(STARTERS))('the %s starter has no problem under the usual rules', (_, { sdl }) => {
  expect(diagnose(sdl)).toEqual([]);
});

test.each(RULES)('$name is explained, with an example that it faults and one that it accepts', ({ name }) => {
  const faults = (sdl) =>
    diagnose(sdl)
      .filter(({ rule }) => [name, 'syntax'].includes(rule))
      .map(({ rule }) => rule);
  expect(new Set(faults(EXPLANATIONS[name].bad))).toEqual(new Set([name]));
  expect(faults(EXPLANATIONS[name].good)).toEqual([]);
});

function goalsMet({ start, goals }, text) {
  const { changed } = Navigator.read(text).definitionsSince(undefined);
  const attempt = new Attempt(new Map(changed.map((each) => [each.coordinate, each])), diff(start, text));
  return goals.map(({ isMet }) => Boolean(isMet(attempt)));
}

describe.each(LESSONS)('the lesson on $slug', (lesson) => {
  test('starts valid, with no goal met', () => {
    expect(diagnose(lesson.start, { lint: false })).toEqual([]);
    expect(goalsMet(lesson, lesson.start)).not.toContain(true);
  });

  test('has a valid solution that meets every goal', () => {
    expect(diagnose(lesson.solution, { lint: false })).toEqual([]);
    expect(goalsMet(lesson, lesson.solution)).not.toContain(false);
  });
});

test('a required new argument fails the lesson on evolving safely', () => {
  const lesson = LESSONS.at(-1);
  expect(goalsMet(lesson, lesson.solution.replace('language: String', 'language: String!'))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
