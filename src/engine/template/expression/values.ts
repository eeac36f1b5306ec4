import { remembered } from '../../model/lists.ts';
import { figure, TEMPLATE_LIMITS } from '../limits.ts';

export type Primitive = string | number | boolean | null | undefined;

/** All that an expression can hold. A function or a pattern is never a value. */
export type Value = Primitive | Value[] | { [key: string]: Value };

export class ExpressionError extends Error {}

export const isRecord = (value: unknown): value is Record<string, Value> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isSameJson = (a: Value, b: Value): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export function kindOf(value: Value): string {
  if (value === null || value === undefined) return String(value);
  return Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : `a ${typeof value}`;
}

/** As JavaScript converts it, but without calling anything that the value holds. */
export function toPrimitive(value: Value): Primitive {
  if (Array.isArray(value)) return value.map((item) => toPrimitive(item) ?? '').join(',');
  if (isRecord(value)) throw new ExpressionError('An object cannot be used as text or as a number.');
  return value;
}

export const toText = (value: Value): string => String(toPrimitive(value));

/** A long text or list costs a step for this many characters or items. */
const SIZE_PER_STEP = 16;

/** A list inside another counts for this much, which bounds how deep they nest. */
const SIZE_OF_A_CONTAINER = 100;

/** Counts the work of expressions. A Worker's clock stands still, so time cannot be the limit. */
export class Steps {
  readonly #sizes = new WeakMap<object, number>();
  #spent = 0;

  spend(steps: number): void {
    this.#spent += steps;
    if (this.#spent > TEMPLATE_LIMITS.expressionSteps)
      throw new ExpressionError(
        `Expressions can take at most ${figure(TEMPLATE_LIMITS.expressionSteps)} steps.`,
      );
  }

  /** For a value that is about to be made. */
  reserve(size: number): void {
    if (size > TEMPLATE_LIMITS.valueSize)
      throw new ExpressionError(`A value can hold at most ${figure(TEMPLATE_LIMITS.valueSize)} characters.`);
  }

  /** Whatever is done with a value next may pass over all of it. */
  charge(value: Value): Value {
    const size = this.#sizeOf(value);
    this.reserve(size);
    this.spend(1 + size / SIZE_PER_STEP);
    return value;
  }

  #sizeOf(value: Value): number {
    if (typeof value === 'string') return value.length + 1;
    if (typeof value !== 'object' || value === null) return 1;
    return remembered(this.#sizes, value, () =>
      Object.values(value).reduce<number>((sum, item) => sum + this.#sizeOf(item), SIZE_OF_A_CONTAINER),
    );
  }
}
