import type { Value } from '../../engine/template/expression/values.ts';
import { answerFault, typedAnswer } from '../../engine/template/form/answers.ts';
import type { Answers, Form, Prompt, Variable } from '../../engine/template/form/form.ts';
import { answerText } from '../../engine/template/form/rules.ts';
import { Values } from '../../engine/template/form/values.ts';
import type { Problems } from '../../engine/template/problem.ts';
import { CannotRun } from '../exit.ts';
import { EndOfInput, openTerminal, type Terminal } from '../remote/prompt.ts';
import { printable } from '../report/text.ts';

/** Questions to the user, a line at a time, so that a pipe can answer them too. It opens the terminal only if it has one to ask. */
export class Interview {
  #terminal: Terminal | undefined;

  /** Asks each prompt that applies and is not `settled`, and gives all the answers. */
  async fill(form: Form, given: Answers, settled: readonly string[] = []): Promise<Answers> {
    const answers = { ...given };
    for (const prompt of form.prompts) {
      const values = new Values(form, answers);
      if (Object.hasOwn(answers, prompt.name) || settled.includes(prompt.name) || !values.isAsked(prompt))
        continue;
      const answer = await this.answer(prompt, values.variable(prompt.name));
      if (answer !== undefined) answers[prompt.name] = answer;
    }
    return answers;
  }

  /** Asks until the answer is sound. Undefined is the default. */
  async answer(prompt: Prompt, variable: Variable): Promise<Value> {
    const { name, type, choices } = prompt;
    const menu = choices.map((choice, index) => `  ${index + 1}) ${printable(choice.name)}\n`).join('');
    if (menu) process.stderr.write(`${printable(prompt.message)}\n${menu}`);
    const lead =
      { select: 'Choose one', multiselect: 'Choose any, with commas, or - for none' }[type as string] ??
      prompt.message;
    for (;;) {
      const advice = `Give it with --set ${name}=…, or take the defaults with --yes.`;
      const line = await this.#ask(`${lead}${hintOf(prompt, variable)}`, advice, variable.secret);
      const answer = line === '' ? undefined : interpret(prompt, variable, line);
      const fault =
        type === 'confirm' && typeof answer === 'string' ? 'Answer y or n.' : answerFault(variable, answer);
      if (!fault) return answer;
      if (!process.stdin.isTTY) throw new CannotRun(`${name}: ${fault}`);
      console.error(`  ${printable(fault)}`);
    }
  }

  async confirm(question: string, advice: string): Promise<boolean> {
    return /^y(?:es)?$/i.test(await this.#ask(`${question} (y/N)`, advice, false));
  }

  close(): void {
    this.#terminal?.close();
  }

  async #ask(question: string, advice: string, secret: boolean): Promise<string> {
    this.#terminal ??= openTerminal();
    const line = await this.#terminal.ask(`${printable(question)} `, { secret }).catch((error) => {
      throw error instanceof EndOfInput && !process.stdin.isTTY
        ? new CannotRun(`No answer came. ${advice}`)
        : error;
    });
    return secret ? line : line.trim();
  }
}

function hintOf({ type, choices }: Prompt, { default: fallback, secret }: Variable): string {
  if (type === 'confirm') return fallback ? ' (Y/n)' : ' (y/N)';
  const nameOf = (value: Value): Value => choices.find((choice) => choice.value === value)?.name ?? value;
  const text = answerText(Array.isArray(fallback) ? fallback.map(nameOf) : nameOf(fallback));
  return text && !secret ? ` [${text}]` : choices.length > 0 ? ':' : '';
}

/** A choice can be given by its name, its number or its value. */
function interpret({ type, choices }: Prompt, variable: Variable, line: string): Value {
  const choose = (text: string): Value => {
    const byName = choices.find(({ name }) => name.toLowerCase() === text.toLowerCase());
    const chosen =
      byName ??
      (/^\d+$/.test(text) ? choices[Number(text) - 1] : undefined) ??
      choices.find(({ value }) => String(value) === text);
    return chosen ? chosen.value : text;
  };
  if (type === 'select') return choose(line);
  if (type !== 'multiselect') return typedAnswer(variable, line);
  const words = line === '-' ? [] : line.split(/^[\d\s]+$/.test(line) ? /\s+/ : /\s*,\s*/);
  return [...new Set(words.filter(Boolean).map(choose))];
}

/** Before any question, so that nobody answers them all and then hears of a slip in a flag. @throws TemplateError */
export function checkGiven({ variables }: Form, given: Answers, problems: Problems): void {
  for (const variable of variables.filter(({ name }) => Object.hasOwn(given, name))) {
    const fault = answerFault(variable, given[variable.name]);
    if (fault) problems.add(variable.name, fault);
  }
  problems.throwIfAny();
}
