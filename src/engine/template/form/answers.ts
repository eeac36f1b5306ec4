import { suggest } from '../../model/suggest.ts';
import { isRecord, Steps, type Value } from '../expression/values.ts';
import type { Problems } from '../problem.ts';
import type { Answers, Form, Variable } from './form.ts';
import { faultOf, parseAnswer } from './rules.ts';
import { atPlace, Values } from './values.ts';

const NEEDS_AN_ANSWER = 'It needs an answer.';

/** What is wrong with one answer, or with there being none. */
export function answerFault(variable: Variable, answer: Value, steps = new Steps()): string | undefined {
  if (answer === undefined)
    return variable.required && variable.default === undefined ? NEEDS_AN_ANSWER : undefined;
  const isEmpty = answer === '' || (Array.isArray(answer) && answer.length === 0);
  return variable.required && isEmpty
    ? NEEDS_AN_ANSWER
    : atPlace(variable.name, () => faultOf(variable, answer, steps));
}

/** What is typed for a variable. Nothing at all is no answer, unless it is how to clear a default. */
export function typedAnswer(variable: Variable, text: string): Value {
  const canBeEmpty =
    variable.type === 'array' || (variable.type === 'string' && variable.default !== undefined);
  return text === '' && !canBeEmpty ? undefined : parseAnswer(variable, text);
}

/** Answers by their variables' full names, from any mix of typed text, values, and objects of those. */
export function readAnswers(
  { variables, computed }: Form,
  given: Answers,
  problems: Problems,
  prefix = '',
): Answers {
  const names = variables.map(({ name }) => name);
  const entries = Object.entries(given).flatMap(([key, value]): [string, Value][] => {
    const name = prefix + key;
    const variable = variables[names.indexOf(name)];
    if (variable)
      return [[name, typeof value === 'string' ? typedAnswer(variable, value) : (value ?? undefined)]];
    const inside = names.filter((each) => each.startsWith(`${name}.`));
    const object = typeof value === 'string' ? parseAnswer({ type: 'object', patterns: [] }, value) : value;
    if (inside.length > 0 && isRecord(object))
      return Object.entries(readAnswers({ variables, computed, prompts: [] }, object, problems, `${name}.`));
    if (inside.length > 0) problems.add(name, `It is an object. Set its parts: ${inside.join(', ')}.`);
    else if (Object.hasOwn(computed, name)) problems.add(name, 'It is computed, and cannot be set.');
    else
      problems.add(name, `The template has no such variable.${suggest(name.slice(0, 50), names).question}`);
    return [];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/**
 * The answers that a project is made from: those that were given, and the defaults of the prompts that would be asked.
 * A variable with no prompt keeps following the template's default.
 */
export function settleAnswers(form: Form, given: Answers, problems: Problems): Answers {
  const steps = new Steps();
  const answerTo = ({ name }: Variable): Value => (Object.hasOwn(given, name) ? given[name] : undefined);
  const faults = new Map(
    form.variables.map((variable) => [
      variable,
      problems.attempt(() => answerFault(variable, answerTo(variable), steps)),
    ]),
  );
  // A wrong answer is left out, so that it does not also make every expression fail.
  const sound = Object.fromEntries(
    form.variables.flatMap((each) => (faults.get(each) ? [] : [[each.name, answerTo(each)]])),
  );
  const values = new Values(form, sound, steps);
  const settled: [string, Value][] = [];
  for (const variable of form.variables) {
    const { name } = variable;
    const [answer, fault] = [answerTo(variable), faults.get(variable)];
    const prompt = form.prompts.find((each) => each.name === name);
    problems.attempt(() => {
      const isAsked = prompt && values.isAsked(prompt);
      if (fault && (answer !== undefined || (prompt ? isAsked : values.applies(variable))))
        problems.add(name, fault);
      else if (!values.applies(variable)) {
        if (answer !== undefined)
          problems.warn(name, `It is not used, since it needs ${variable.conditions.join(' and ')}.`);
      } else if (answer !== undefined || isAsked) settled.push([name, answer ?? variable.default ?? null]);
    });
  }
  return Object.fromEntries(settled);
}
