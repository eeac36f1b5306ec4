import {
  type AnyNode,
  type ArrowFunctionExpression,
  type CallExpression,
  type MemberExpression,
  type ObjectExpression,
  parseExpressionAt,
  tokenizer,
  tokTypes,
} from 'acorn';
import { suggest } from '../../model/suggest.ts';
import { figure, TEMPLATE_LIMITS } from '../limits.ts';
import { type Argument, Call } from './call.ts';
import { callMethod, FUNCTIONS, METHOD_NAMES } from './library.ts';
import { BINARY, UNARY } from './operators.ts';
import { Pattern } from './pattern.ts';
import { ExpressionError, isRecord, kindOf, type Steps, toText, type Value } from './values.ts';

export type Lookup = (name: string) => Value;

export type Expression = (lookup: Lookup) => Value;

const SYNTAX = { ecmaVersion: 2022, preserveParens: true } as const;

const NEVER_A_KEY = new Set(['__proto__', 'constructor', 'prototype']);

/** Ends a `?.` chain early. */
const CUT_SHORT = Symbol('cut short');

/**
 * Turns a subset of JavaScript into closures of ours. Whatever is outside the subset is refused here, even in a branch
 * that would not run. An arrow function can only be a method's argument, so nothing can call itself.
 * @throws ExpressionError, as does the result.
 */
export function compileExpression(source: string, names: readonly string[], steps: Steps): Expression {
  const { expressionCharacters: most } = TEMPLATE_LIMITS;
  if (source.length > most)
    throw new ExpressionError(`An expression can have at most ${figure(most)} characters.`);
  return new Compiler(source, names, steps).compile(parse(source));
}

function parse(source: string): AnyNode {
  try {
    const node = parseExpressionAt(source, 0, SYNTAX);
    const rest = source.slice(node.end).replace(/^\s*;/, '');
    if (tokenizer(rest, SYNTAX).getToken().type === tokTypes.eof) return node;
    throw new SyntaxError(`Unexpected ${JSON.stringify(rest.trim().slice(0, 20))}`);
  } catch (error) {
    throw new ExpressionError(`This is not an expression: ${(error as Error).message}.`);
  }
}

class Compiler {
  readonly #source: string;
  readonly #names: readonly string[];
  readonly #steps: Steps;

  constructor(source: string, names: readonly string[], steps: Steps) {
    this.#source = source;
    this.#names = names;
    this.#steps = steps;
  }

  compile(node: AnyNode): Expression {
    const run = this.#compileUncharged(node);
    return (lookup) => this.#steps.charge(run(lookup));
  }

  #compileUncharged(node: AnyNode): Expression {
    switch (node.type) {
      case 'Literal':
        if (node.regex || node.bigint) break;
        return () => node.value as Value;
      case 'Identifier':
        return this.#name(node.name);
      case 'ParenthesizedExpression':
        return this.compile(node.expression);
      case 'TemplateLiteral': {
        const parts = node.expressions.map((part) => this.compile(part));
        const textAfter = (index: number, lookup: Lookup): string =>
          toText(parts[index] ? parts[index](lookup) : '');
        return (lookup) =>
          node.quasis.map(({ value }, index) => value.cooked + textAfter(index, lookup)).join('');
      }
      case 'ArrayExpression': {
        const items = node.elements.map((item) => this.#item(item ?? node, item === null));
        return (lookup) => items.flatMap((item) => item(lookup));
      }
      case 'ObjectExpression':
        return this.#object(node);
      case 'UnaryExpression': {
        const operate = UNARY.get(node.operator) ?? this.#refuse(node);
        const operand = this.compile(node.argument);
        return (lookup) => operate(operand(lookup));
      }
      case 'BinaryExpression': {
        const operate = BINARY.get(node.operator) ?? this.#refuse(node);
        const [left, right] = [this.compile(node.left), this.compile(node.right)];
        return (lookup) => operate(left(lookup), right(lookup));
      }
      case 'LogicalExpression': {
        const [left, right] = [this.compile(node.left), this.compile(node.right)];
        if (node.operator === '??') return (lookup) => left(lookup) ?? right(lookup);
        if (node.operator === '&&') return (lookup) => left(lookup) && right(lookup);
        return (lookup) => left(lookup) || right(lookup);
      }
      case 'ConditionalExpression': {
        const [test, yes, no] = [
          this.compile(node.test),
          this.compile(node.consequent),
          this.compile(node.alternate),
        ];
        return (lookup) => (test(lookup) ? yes(lookup) : no(lookup));
      }
      case 'ChainExpression':
        return stoppingShort(this.compile(node.expression));
      case 'MemberExpression': {
        const [receiver, key] = [this.#receiver(node), this.#key(node.property, node.computed)];
        return (lookup) => memberOf(receiver(lookup), key(lookup));
      }
      case 'CallExpression':
        return this.#call(node);
    }
    return this.#refuse(node);
  }

  #name(name: string): Expression {
    if (this.#names.includes(name)) return (lookup) => lookup(name);
    if (name === 'undefined') return () => undefined;
    throw new ExpressionError(`There is no variable ${name}.${suggest(name, this.#names).question}`);
  }

  #item(node: AnyNode, isHole: boolean): (lookup: Lookup) => Value[] {
    if (isHole) this.#refuse(node);
    const isSpread = node.type === 'SpreadElement';
    const item = this.compile(isSpread ? node.argument : node);
    return (lookup) => {
      const value = item(lookup);
      if (!isSpread) return [value];
      if (Array.isArray(value) || typeof value === 'string') return [...value];
      throw new ExpressionError(`Only a list or a text can be spread, and not ${kindOf(value)}.`);
    };
  }

  #object(node: ObjectExpression): Expression {
    const parts = node.properties.map((property): ((lookup: Lookup) => [string, Value][]) => {
      const value = this.compile(property.type === 'Property' ? property.value : property.argument);
      if (property.type !== 'Property') return (lookup) => Object.entries(value(lookup) ?? {});
      const key = this.#key(property.key, property.computed);
      return (lookup) => [[key(lookup), value(lookup)]];
    });
    return (lookup) => Object.fromEntries(parts.flatMap((part) => part(lookup)));
  }

  #key(node: AnyNode, isComputed: boolean): (lookup: Lookup) => string {
    if (node.type === 'Identifier' && !isComputed) {
      const key = allowedKey(node.name);
      return () => key;
    }
    if (node.type === 'Literal') allowedKey(String(node.value));
    const key = this.compile(node);
    return (lookup) => allowedKey(toText(key(lookup)));
  }

  #receiver({ object, optional }: MemberExpression): Expression {
    const receiver = this.compile(object);
    return (lookup) => {
      const value = receiver(lookup);
      if (optional && (value === null || value === undefined)) throw CUT_SHORT;
      return value;
    };
  }

  #call(node: CallExpression): Expression {
    const { callee } = node;
    const given = node.arguments.map((argument) => this.#argument(argument));
    const callOf = (name: string, lookup: Lookup): Call =>
      new Call(
        name,
        given.map((argument) => argument(lookup)),
        this.#steps,
      );

    const standalone = this.#function(callee);
    if (standalone) return (lookup) => explained(() => standalone(callOf(this.#textOf(callee), lookup)));
    if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier')
      throw new ExpressionError(`${this.#textOf(callee)} is not a function that an expression can call.`);

    const { name } = callee.property;
    const pattern = name === 'test' && this.#pattern(callee.object);
    if (pattern) return (lookup) => pattern.test(toText(callOf(name, lookup).value(0)));
    if (!METHOD_NAMES.has(name))
      throw new ExpressionError(
        `${this.#textOf(callee)} is not a function that an expression can call.${suggest(name, [...METHOD_NAMES]).question}`,
      );
    const receiver = this.#receiver(callee);
    return (lookup) => explained(() => callMethod(receiver(lookup), name, callOf(name, lookup)));
  }

  /** A variable of the same name comes first. */
  #function(node: AnyNode): ((call: Call) => Value) | undefined {
    const name = this.#source.slice(node.start, node.end);
    return this.#names.includes(name.split('.')[0] as string) ? undefined : FUNCTIONS.get(name);
  }

  #argument(node: AnyNode): (lookup: Lookup) => Argument {
    if (node.type === 'ArrowFunctionExpression') return this.#callback(node);
    const [pattern, standalone] = [this.#pattern(node), this.#function(node)];
    if (pattern) return () => pattern;
    // As in filter(Boolean).
    if (standalone)
      return () => (value: Value) => standalone(new Call(this.#textOf(node), [value], this.#steps));
    return this.compile(node);
  }

  #pattern(node: AnyNode): Pattern | undefined {
    if (node.type === 'ParenthesizedExpression') return this.#pattern(node.expression);
    return node.type === 'Literal' && node.regex
      ? new Pattern(node.regex.pattern, node.regex.flags, this.#steps)
      : undefined;
  }

  #callback(node: ArrowFunctionExpression): (lookup: Lookup) => Argument {
    if (node.async) this.#refuse(node);
    const parameters = new Map(node.params.flatMap((each, index) => this.#bindings(each, [String(index)])));
    const [statement, ...more] = node.body.type === 'BlockStatement' ? node.body.body : [];
    const returned = statement?.type === 'ReturnStatement' && more.length === 0 && statement.argument;
    const body = new Compiler(this.#source, [...parameters.keys(), ...this.#names], this.#steps).compile(
      returned || node.body,
    );
    return (lookup) =>
      (...values) =>
        body((name) =>
          parameters.has(name) ? parameters.get(name)?.reduce<Value>(memberOf, values) : lookup(name),
        );
  }

  /** Each name in a parameter, with the keys that lead to its value. */
  #bindings(node: AnyNode, keys: string[]): [name: string, keys: string[]][] {
    if (node.type === 'Identifier') return [[node.name, keys]];
    if (node.type === 'ArrayPattern')
      return node.elements.flatMap((each, index) =>
        each ? this.#bindings(each, [...keys, String(index)]) : [],
      );
    if (node.type !== 'ObjectPattern') return this.#refuse(node);
    return node.properties.flatMap((each) =>
      each.type === 'Property' && !each.computed && each.key.type === 'Identifier'
        ? this.#bindings(each.value, [...keys, allowedKey(each.key.name)])
        : this.#refuse(each),
    );
  }

  #textOf({ start, end }: AnyNode): string {
    return this.#source.slice(start, Math.min(end, start + 60));
  }

  #refuse(node: AnyNode): never {
    throw new ExpressionError(`An expression cannot have ${this.#textOf(node)} there.`);
  }
}

function allowedKey(key: string): string {
  if (NEVER_A_KEY.has(key)) throw new ExpressionError(`An expression cannot use ${key}.`);
  return key;
}

/** Only what the value itself holds: an entry, an item, a character, or its length. */
function memberOf(value: Value, key: string): Value {
  if (value === null || value === undefined)
    throw new ExpressionError(`${key} cannot be read from ${value}. Try ?.${key}`);
  const holds =
    (isRecord(value) || Array.isArray(value) || typeof value === 'string') &&
    Object.hasOwn(Object(value), key);
  return holds ? (value as Record<string, Value>)[key] : undefined;
}

function stoppingShort(chain: Expression): Expression {
  return (lookup) => {
    try {
      return chain(lookup);
    } catch (error) {
      if (error === CUT_SHORT) return undefined;
      throw error;
    }
  };
}

/** JavaScript's own refusals, as of `repeat(-1)`. */
function explained(call: () => Value): Value {
  try {
    return call();
  } catch (error) {
    throw error instanceof RangeError || error instanceof TypeError || error instanceof URIError
      ? new ExpressionError(`${error.message}.`)
      : error;
  }
}
