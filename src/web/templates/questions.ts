import type { Value } from '../../engine/template/expression/values.ts';
import { answerFault, typedAnswer } from '../../engine/template/form/answers.ts';
import type { Answers, Form, Prompt, Variable } from '../../engine/template/form/form.ts';
import { Values } from '../../engine/template/form/values.ts';
import { type Problem, Problems } from '../../engine/template/problem.ts';

/** By name, what has been typed into an input, or chosen in any other control. */
export type Entries = ReadonlyMap<string, Value>;

export interface Question {
  prompt: Prompt;
  variable: Variable;
  answer: Value;
  fault: string | undefined;
}

/** A condition may read a later answer, and needs a pass for each. Conditions that undo each other would never settle. */
const MOST_PASSES = 10;

/** The questions that apply, given what has been entered, and the template's expressions that fail on it. */
export function askedQuestions(form: Form, entries: Entries): { asked: Question[]; problems: Problem[] } {
  const all = promptsOf(form).map((prompt) => questionOf(form, prompt, entries));
  const asked = new Set(all);
  for (let pass = 1; ; pass++) {
    const problems = new Problems();
    let isSettled = true;
    for (const question of all) {
      // As in the terminal, a question's own answer has no say in whether it is asked. Nor has a wrong one.
      const others = [...asked].filter((other) => other !== question && !other.fault);
      const isAsked =
        problems.attempt(() => new Values(form, answersOf(others)).isAsked(question.prompt)) ?? false;
      isSettled &&= isAsked === asked.has(question);
      if (isAsked) asked.add(question);
      else asked.delete(question);
    }
    if (isSettled || pass === MOST_PASSES)
      return { asked: all.filter((question) => asked.has(question)), problems: problems.all };
  }
}

export function answersOf(questions: Question[]): Answers {
  return Object.fromEntries(
    questions.filter(({ answer }) => answer !== undefined).map(({ prompt, answer }) => [prompt.name, answer]),
  );
}

/** A variable that needs an answer and has no prompt gets one, since a page has no `--set`. */
function promptsOf({ prompts, variables }: Form): Prompt[] {
  const unasked = variables.filter(
    ({ name, required, default: fallback }) =>
      required && fallback === undefined && !prompts.some((prompt) => prompt.name === name),
  );
  return [
    ...prompts,
    ...unasked.map(
      ({ name, type }): Prompt => ({
        name,
        message: name,
        type: type === 'boolean' ? 'confirm' : 'input',
        choices: [],
      }),
    ),
  ];
}

function questionOf(form: Form, prompt: Prompt, entries: Entries): Question {
  const variable = form.variables.find(({ name }) => name === prompt.name) as Variable;
  const entry = entries.get(prompt.name);
  const untouched = variable.default ?? (prompt.type === 'confirm' ? false : undefined);
  const answer =
    entry === undefined ? untouched : prompt.type === 'input' ? typedAnswer(variable, String(entry)) : entry;
  const problems = new Problems();
  const fault = problems.attempt(() => answerFault(variable, answer)) ?? problems.all[0]?.message;
  return { prompt, variable, answer, fault };
}
