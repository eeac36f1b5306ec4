import { remembered } from '../model/lists.ts';

export const LIQUID_LIMITS = {
  steps: 10_000_000,
  /** Of partials, tags and expressions within each other. */
  depth: 300,
  /** Characters written, to files or to variables. No one value may hold more either. */
  characters: 16_000_000,
};

/** A long text or list costs a step for this many characters or items, since a filter or an operator may pass over them all. */
const ITEMS_PER_STEP = 32;

const figure = (limit: number): string => limit.toLocaleString('en-US');

const isGenerator = (value: unknown): value is Generator =>
  Object.prototype.toString.call(value) === '[object Generator]' ||
  typeof (value as Generator | null)?.throw === 'function';

/** Runs Liquid's generators, and counts their work. A Worker's clock stands still, so Liquid's own limit on time would never fire. */
export class Budget {
  readonly #weights = new WeakMap<object, number>();
  #steps = 0;
  #written = 0;

  run(task: Generator, depth = 0): unknown {
    if (depth > LIQUID_LIMITS.depth)
      throw new Error('Templates are nested too deeply, as when one renders itself');
    let state = task.next();
    while (!state.done) {
      let value: unknown;
      try {
        value = isGenerator(state.value) ? this.run(state.value, depth + 1) : state.value;
        this.#charge(value);
      } catch (error) {
        // Liquid adds the place in the template.
        state = task.throw(error);
        continue;
      }
      state = task.next(value);
    }
    return state.value;
  }

  noteWritten(length: number): void {
    this.#written += length;
    if (this.#written > LIQUID_LIMITS.characters)
      throw new Error(`Templates can write at most ${figure(LIQUID_LIMITS.characters)} characters`);
  }

  /** For work on the whole of a value, such as writing it out. */
  chargeWhole(value: unknown): void {
    this.#spend(this.#weightOf(value) / ITEMS_PER_STEP);
  }

  #charge(value: unknown): void {
    this.#spend(1 + (typeof value === 'string' || Array.isArray(value) ? value.length / ITEMS_PER_STEP : 0));
    // A list that is put in itself a few dozen times is small in memory, and endless to write out.
    if (Array.isArray(value) && this.#weightOf(value) > LIQUID_LIMITS.characters)
      throw new Error(`A value can hold at most ${figure(LIQUID_LIMITS.characters)} characters`);
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > LIQUID_LIMITS.steps)
      throw new Error(`Templates can take at most ${figure(LIQUID_LIMITS.steps)} steps`);
  }

  #weightOf(value: unknown): number {
    if (typeof value === 'string') return value.length + 1;
    const isData = Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);
    if (!isData) return 1;
    return remembered(this.#weights, value as object, () =>
      Object.values(value as object).reduce<number>((sum, item) => sum + this.#weightOf(item), 1),
    );
  }
}
