import { answerFault, readAnswers, settleAnswers } from '../../engine/template/form/answers.ts';
import type { Answers, Form } from '../../engine/template/form/form.ts';
import { describeProblem, Problems } from '../../engine/template/problem.ts';
import type { ProjectRecord } from '../../engine/template/record.ts';
import { CannotRun } from '../exit.ts';
import { printable } from '../report/text.ts';
import { checkGiven, type Interview } from './interview.ts';

export interface Carried {
  answers: Answers;
  /** The secrets that the project has, and that were not given again. */
  missingSecrets: string[];
  warnings: string[];
}

/** A project's answers for another version of its form. Only what is new, or no longer valid, is asked, and only with an `interview`. */
export async function carryAnswers(
  record: ProjectRecord,
  old: Form,
  form: Form,
  set: [string, string][],
  interview?: Interview,
): Promise<Carried> {
  const problems = new Problems();
  const given = readAnswers(form, Object.fromEntries(set), problems);
  checkGiven(form, given, problems);

  const kept: Answers = {};
  const settled = old.prompts
    .filter(({ name }) => old.variables.some((each) => each.name === name && each.secret))
    .map(({ name }) => name);
  for (const variable of form.variables) {
    const { name } = variable;
    if (
      !Object.hasOwn(record.answers, name) ||
      set.some(([each]) => each === name) ||
      Object.hasOwn(given, name)
    )
      continue;
    const answer = record.answers[name] ?? undefined;
    const fault = answerFault(variable, answer);
    const trouble = `The answer to ${name}, ${JSON.stringify(answer ?? null)}, does not fit the new version. ${fault}`;
    if (!fault) settled.push(name);
    if (!fault && answer !== undefined) kept[name] = answer;
    if (fault && interview && form.prompts.some((prompt) => prompt.name === name))
      console.error(printable(trouble));
    else if (fault) throw new CannotRun(`${trouble} Give another with --set ${name}=…`);
  }

  const missingSecrets = record.secrets.filter((name) => !Object.hasOwn(given, name));
  const typed = (await interview?.fill(form, { ...kept, ...given }, [...settled, ...missingSecrets])) ?? {
    ...kept,
    ...given,
  };
  const variables = form.variables.map((each) =>
    missingSecrets.includes(each.name) ? { ...each, required: false } : each,
  );
  // An answer whose condition fails now is kept for when it holds again.
  const answers = { ...kept, ...settleAnswers({ ...form, variables }, typed, problems) };
  problems.throwIfAny();
  return {
    answers,
    missingSecrets,
    warnings: problems.warnings.filter(({ place }) => Object.hasOwn(given, place)).map(describeProblem),
  };
}
