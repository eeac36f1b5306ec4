import { RE2JS } from 're2js';
import { figure, TEMPLATE_LIMITS } from '../limits.ts';
import { ExpressionError, type Steps } from './values.ts';

export interface Match {
  start: number;
  end: number;
  /** The whole match, and then each group. */
  groups: (string | undefined)[];
  named: Record<string, string | null>;
}

const FLAGS: Record<string, number> = {
  g: 0,
  u: 0,
  i: RE2JS.CASE_INSENSITIVE,
  m: RE2JS.MULTILINE,
  s: RE2JS.DOTALL,
};

const NEEDS_BACKTRACKING = /\(\?<?[=!]|\\[1-9]|\\k</;

/** A search takes time in proportion to the text's length times the pattern's size. This much of that is a step. */
const WORK_PER_STEP = 32;

/** A JavaScript regular expression, run by RE2 in linear time. */
export class Pattern {
  readonly isGlobal: boolean;
  readonly #compiled: RE2JS;
  readonly #steps: Steps;

  constructor(source: string, flags: string, steps: Steps) {
    const { expressionCharacters: most } = TEMPLATE_LIMITS;
    if (source.length > most)
      throw new ExpressionError(`A pattern can have at most ${figure(most)} characters.`);
    const unknown = [...flags].find((flag) => !(flag in FLAGS));
    if (unknown) throw new ExpressionError(`A pattern cannot have the flag ${unknown}.`);
    if (NEEDS_BACKTRACKING.test(withoutLiterals(source)))
      throw new ExpressionError('A pattern cannot look ahead or behind, or refer back to a group.');
    steps.spend(source.length);
    try {
      const options = [...flags].reduce((all, flag) => all | (FLAGS[flag] as number), 0);
      this.#compiled = RE2JS.compile(RE2JS.translateRegExp(source), options);
    } catch (error) {
      throw new ExpressionError(
        `The pattern is not valid: ${(error as Error).message.replace(/^.*?regexp: /, '')}.`,
      );
    }
    steps.spend(this.#compiled.programSize());
    this.isGlobal = flags.includes('g');
    this.#steps = steps;
  }

  test(text: string): boolean {
    this.#chargeSearch(text.length);
    return this.#compiled.test(text);
  }

  *matches(text: string): Generator<Match> {
    const matcher = this.#compiled.matcher(text);
    let from = 0;
    // Each search may read to the end before it settles on a short match.
    for (this.#chargeSearch(text.length); matcher.find(); this.#chargeSearch(text.length - from)) {
      const groups = Array.from(
        { length: matcher.groupCount() + 1 },
        (_, index) => matcher.group(index) ?? undefined,
      );
      from = matcher.end();
      yield { start: matcher.start(), end: from, groups, named: matcher.getNamedGroups() };
    }
  }

  #chargeSearch(length: number): void {
    this.#steps.spend(((length + WORK_PER_STEP) * this.#compiled.programSize()) / WORK_PER_STEP);
  }
}

/** Without the escapes and classes in which a bracket or a backslash is only a character. */
function withoutLiterals(source: string): string {
  return source.replace(/\\[^1-9k]|\[(?:\\.|[^\\\]])*\]/gs, ' ');
}
