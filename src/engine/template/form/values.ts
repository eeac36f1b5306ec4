import { remembered } from '../../model/lists.ts';
import { compileExpression } from '../expression/compile.ts';
import { ExpressionError, Steps, type Value } from '../expression/values.ts';
import { TEMPLATE_LIMITS } from '../limits.ts';
import { refuse } from '../problem.ts';
import { type Answers, type Form, namesIn, type Prompt, rootOf, type Variable } from './form.ts';

/** A form's variables and computed values for some answers. Each is worked out when it is first needed, so their order is free. */
export class Values {
  readonly steps: Steps;
  readonly #form: Form;
  readonly #answers: Answers;
  readonly #names: string[];
  readonly #computed = new Map<string, Value>();
  readonly #applying = new Map<Variable, boolean>();
  readonly #pending: string[] = [];

  constructor(form: Form, answers: Answers, steps = new Steps()) {
    this.steps = steps;
    this.#form = form;
    this.#answers = answers;
    this.#names = namesIn(form);
  }

  /** What a file's Liquid sees. */
  all(): Record<string, Value> {
    return Object.fromEntries(this.#names.map((name) => [name, this.lookUp(name)]));
  }

  /** Whether its conditions hold. */
  applies(variable: Variable): boolean {
    const { name, conditions } = variable;
    return remembered(this.#applying, variable, () =>
      this.#workingOut(name, () => conditions.every((condition) => this.evaluate(name, condition))),
    );
  }

  isAsked({ name, when }: Prompt): boolean {
    return this.applies(this.variable(name)) && (when === undefined || Boolean(this.evaluate(name, when)));
  }

  variable(name: string): Variable {
    return this.#form.variables.find((variable) => variable.name === name) as Variable;
  }

  valueOf(variable: Variable): Value {
    const answer = Object.hasOwn(this.#answers, variable.name) ? this.#answers[variable.name] : undefined;
    return (this.applies(variable) ? (answer ?? variable.default) : undefined) ?? emptyValue(variable);
  }

  /** @throws TemplateError at `place`. */
  evaluate(place: string, source: string): Value {
    return atPlace(place, () =>
      compileExpression(source, this.#names, this.steps)((name) => this.lookUp(name)),
    );
  }

  lookUp(name: string): Value {
    const { computed, variables } = this.#form;
    if (Object.hasOwn(computed, name))
      return remembered(this.#computed, name, () =>
        this.#workingOut(name, () => this.evaluate(name, computed[name] as string) ?? null),
      );
    const parts = variables.filter((variable) => rootOf(variable.name) === name);
    // A property's condition may read its object, and sees the properties before it.
    const unsettled = parts.findIndex((part) => part.name !== name && this.#pending.includes(part.name));
    const settled = unsettled < 0 ? parts : parts.slice(0, unsettled);
    return nested(settled.map((part) => [part.name.split('.').slice(1), this.valueOf(part)]));
  }

  #workingOut<Result>(name: string, work: () => Result): Result {
    const chain = [...this.#pending.slice(Math.max(this.#pending.indexOf(name), 0)), name].join(' → ');
    if (this.#pending.includes(name)) refuse(name, `It depends on itself: ${chain}.`);
    if (this.#pending.length >= TEMPLATE_LIMITS.valueChain)
      refuse(name, `Over ${TEMPLATE_LIMITS.valueChain} values depend on each other in a row.`);
    this.#pending.push(name);
    try {
      return work();
    } finally {
      this.#pending.pop();
    }
  }
}

export function atPlace<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError) refuse(place, error.message);
    throw error;
  }
}

/** Null and not empty text, which Liquid takes as true. */
const emptyValue = ({ type }: Variable): Value => (type === 'array' ? [] : type === 'boolean' ? false : null);

function nested(entries: [keys: string[], value: Value][]): Value {
  const [[keys, value] = [undefined, undefined]] = entries;
  if (keys?.length === 0) return value;
  const firstKeys = [...new Set(entries.map(([[key]]) => key as string))];
  const under = (key: string): Value =>
    nested(entries.filter(([[first]]) => first === key).map(([[, ...rest], each]) => [rest, each]));
  return Object.fromEntries(firstKeys.map((key) => [key, under(key)]));
}
