import { toPrimitive, toText, type Value } from './values.ts';

/** Both sides are primitives by the time JavaScript's own operator gets them, whatever the types here say. */
const onPrimitives =
  (operate: (a: number, b: number) => Value) =>
  (a: Value, b: Value): Value =>
    operate(toPrimitive(a) as number, toPrimitive(b) as number);

function isLooselyEqual(a: Value, b: Value): boolean {
  if (a === null || a === undefined || b === null || b === undefined) return (a ?? null) === (b ?? null);
  // biome-ignore lint/suspicious/noDoubleEquals: this is the meaning of == in an expression
  return typeof a === 'object' && typeof b === 'object' ? a === b : toPrimitive(a) == toPrimitive(b);
}

export const BINARY = new Map<string, (a: Value, b: Value) => Value>([
  ['===', (a, b) => a === b],
  ['!==', (a, b) => a !== b],
  ['==', isLooselyEqual],
  ['!=', (a, b) => !isLooselyEqual(a, b)],
  ['in', (key, within) => Object.hasOwn(Object(within), toText(key))],
  ['<', onPrimitives((a, b) => a < b)],
  ['<=', onPrimitives((a, b) => a <= b)],
  ['>', onPrimitives((a, b) => a > b)],
  ['>=', onPrimitives((a, b) => a >= b)],
  ['+', onPrimitives((a, b) => a + b)],
  ['-', onPrimitives((a, b) => a - b)],
  ['*', onPrimitives((a, b) => a * b)],
  ['/', onPrimitives((a, b) => a / b)],
  ['%', onPrimitives((a, b) => a % b)],
  ['**', onPrimitives((a, b) => a ** b)],
]);

export const UNARY = new Map<string, (value: Value) => Value>([
  ['!', (value) => !value],
  ['-', (value) => -Number(toPrimitive(value))],
  ['+', (value) => Number(toPrimitive(value))],
  ['typeof', (value) => typeof value],
]);
