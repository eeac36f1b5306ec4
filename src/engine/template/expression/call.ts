import { Pattern } from './pattern.ts';
import { ExpressionError, type Primitive, type Steps, toPrimitive, toText, type Value } from './values.ts';

export type Callback = (...values: Value[]) => Value;

export type Argument = Value | Pattern | Callback;

export type Method<Receiver> = (receiver: Receiver, call: Call) => Value;

/** A call's arguments, each of which must be taken as what it is. */
export class Call {
  readonly steps: Steps;
  readonly #name: string;
  readonly #given: readonly Argument[];

  constructor(name: string, given: readonly Argument[], steps: Steps) {
    this.#name = name;
    this.#given = given;
    this.steps = steps;
  }

  get count(): number {
    return this.#given.length;
  }

  isCallback(index: number): boolean {
    return typeof this.#given[index] === 'function';
  }

  isPattern(index: number): boolean {
    return this.#given[index] instanceof Pattern;
  }

  value(index: number): Value {
    if (this.isCallback(index) || this.isPattern(index)) throw this.#wants(index, 'a value');
    return this.#given[index] as Value;
  }

  values(): Value[] {
    return this.#given.map((_, index) => this.value(index));
  }

  primitives(): Primitive[] {
    return this.values().map(toPrimitive);
  }

  callback(index: number): Callback {
    if (!this.isCallback(index)) throw this.#wants(index, 'an arrow function');
    return this.#given[index] as Callback;
  }

  pattern(index: number): Pattern {
    if (!this.isPattern(index)) throw this.#wants(index, 'a regular expression');
    return this.#given[index] as Pattern;
  }

  patternOrText(index: number): Pattern | string {
    return this.isPattern(index) ? this.pattern(index) : toText(this.value(index));
  }

  #wants(index: number, kind: string): ExpressionError {
    return new ExpressionError(`Argument ${index + 1} of ${this.#name}() must be ${kind}.`);
  }
}
