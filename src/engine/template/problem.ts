export interface Problem {
  /** A file, with a line or a key where there is one: `template.json: version`. Or the name of an answer. */
  place: string;
  message: string;
}

export const describeProblem = ({ place, message }: Problem): string => `${place}: ${message}`;

/** A template, an answer or a project is at fault. It has every problem that was found, and not only the first. */
export class TemplateError extends Error {
  override readonly name = 'TemplateError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.problems = problems;
  }
}

export function refuse(place: string, message: string): never {
  throw new TemplateError([{ place, message }]);
}

/** Gathers problems from work that goes on after one. */
export class Problems {
  readonly #found = new Map<string, Problem>();
  readonly warnings: Problem[] = [];

  get all(): Problem[] {
    return [...this.#found.values()];
  }

  add(place: string, message: string): undefined {
    this.#found.set(describeProblem({ place, message }), { place, message });
  }

  warn(place: string, message: string): void {
    this.warnings.push({ place, message });
  }

  /** Undefined if the work throws a TemplateError. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      for (const { place, message } of error.problems) this.add(place, message);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw new TemplateError(this.all);
  }
}
