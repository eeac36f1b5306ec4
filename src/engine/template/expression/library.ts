import type { Call, Method } from './call.ts';
import { TEXT_METHODS } from './text-methods.ts';
import {
  ExpressionError,
  isRecord,
  kindOf,
  type Primitive,
  toPrimitive,
  toText,
  type Value,
} from './values.ts';

type List = Value[];

const WITH_CALLBACK = ['every', 'filter', 'find', 'findIndex', 'findLast', 'flatMap', 'map', 'some'] as const;

function sort(list: List, call: Call): List {
  const compare =
    call.count > 0 ? call.callback(0) : (a: Value, b: Value) => compareTexts(toText(a), toText(b));
  return list.toSorted((a, b) => {
    call.steps.spend(1);
    return Number(toPrimitive(compare(a, b)));
  });
}

const compareTexts = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

const numberAt = (call: Call, index: number): number | undefined =>
  call.value(index) === undefined ? undefined : Number(toPrimitive(call.value(index)));

/** None changes its list: `sort` and `reverse` give a copy. */
const LIST_METHODS = new Map<string, Method<List>>([
  ...WITH_CALLBACK.map((name): [string, Method<List>] => [
    name,
    (list, call) => {
      const callback = call.callback(0);
      let size = 0;
      return (list[name] as (each: (item: Value, index: number) => Value) => Value)((item, index) => {
        const result = callback(item, index, list);
        size += Array.isArray(result) ? result.length : 0;
        call.steps.reserve(size);
        return result;
      });
    },
  ]),
  ['at', (list, call) => list.at(numberAt(call, 0) ?? 0)],
  ['concat', (list, call) => list.concat(...call.values())],
  ['flat', (list) => list.flat()],
  ['includes', (list, call) => list.includes(call.value(0))],
  ['indexOf', (list, call) => list.indexOf(call.value(0))],
  [
    'join',
    (list, call) => {
      const separator = call.value(0) === undefined ? ',' : toText(call.value(0));
      call.steps.reserve(separator.length * (list.length - 1));
      return list.map(toPrimitive).join(separator);
    },
  ],
  [
    'reduce',
    (list, call) => {
      const callback = call.callback(0);
      const combine = (sum: Value, item: Value, index: number): Value => callback(sum, item, index, list);
      return call.count > 1 ? list.reduce(combine, call.value(1)) : list.reduce(combine);
    },
  ],
  ['reverse', (list) => list.toReversed()],
  ['toReversed', (list) => list.toReversed()],
  ['slice', (list, call) => list.slice(numberAt(call, 0), numberAt(call, 1))],
  ['sort', sort],
  ['toSorted', sort],
]);

const NUMBER_METHODS = new Map<string, Method<number>>([
  ['toFixed', (number, call) => number.toFixed(numberAt(call, 0))],
  ['toString', (number, call) => number.toString(numberAt(call, 0))],
]);

export const METHOD_NAMES = new Set([
  ...TEXT_METHODS.keys(),
  ...LIST_METHODS.keys(),
  ...NUMBER_METHODS.keys(),
]);

export function callMethod(receiver: Value, name: string, call: Call): Value {
  if (typeof receiver === 'string' && TEXT_METHODS.has(name)) return TEXT_METHODS.get(name)?.(receiver, call);
  if (Array.isArray(receiver) && LIST_METHODS.has(name)) return LIST_METHODS.get(name)?.(receiver, call);
  if (typeof receiver === 'number' && NUMBER_METHODS.has(name))
    return NUMBER_METHODS.get(name)?.(receiver, call);
  if (name === 'toString' && receiver !== null && receiver !== undefined) return toText(receiver);
  throw new ExpressionError(`${name}() cannot be called on ${kindOf(receiver)}.`);
}

function containerOf(call: Call): Record<string, Value> | List {
  const value = call.value(0);
  if (isRecord(value) || Array.isArray(value)) return value;
  throw new ExpressionError(`An object is needed here, and not ${kindOf(value)}.`);
}

function entryOf(pair: Value): [string, Value] {
  if (Array.isArray(pair)) return [toText(pair[0]), pair[1]];
  throw new ExpressionError(`An entry must be a list, and not ${kindOf(pair)}.`);
}

const onPrimitives =
  (native: (...given: never[]) => Primitive) =>
  (call: Call): Value =>
    native(...(call.primitives() as never[]));

/** These only look like globals: a name here is all that there is of `Math` or `Object`. */
export const FUNCTIONS = new Map<string, (call: Call) => Value>([
  ['Boolean', (call) => Boolean(call.value(0))],
  ['Number', onPrimitives(Number)],
  ['String', onPrimitives(String)],
  ['encodeURIComponent', onPrimitives(encodeURIComponent)],
  ['parseFloat', onPrimitives(Number.parseFloat)],
  ['parseInt', onPrimitives(Number.parseInt)],
  ['Array.isArray', (call) => Array.isArray(call.value(0))],
  ['JSON.stringify', (call) => JSON.stringify(call.value(0))],
  ['Number.isInteger', (call) => Number.isInteger(call.value(0))],
  ['Object.entries', (call) => Object.entries(containerOf(call))],
  ['Object.fromEntries', (call) => Object.fromEntries(Object.values(containerOf(call)).map(entryOf))],
  ['Object.keys', (call) => Object.keys(containerOf(call))],
  ['Object.values', (call) => Object.values(containerOf(call))],
  ...(['abs', 'ceil', 'floor', 'max', 'min', 'round', 'trunc'] as const).map(
    (name) => [`Math.${name}`, onPrimitives(Math[name])] as const,
  ),
]);
