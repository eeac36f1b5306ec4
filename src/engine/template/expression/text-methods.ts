import type { Call, Method } from './call.ts';
import { type Match, Pattern } from './pattern.ts';
import { type Primitive, toText, type Value } from './values.ts';

/** JavaScript's own, for those that can be given nothing but primitives and make nothing much longer. */
const NATIVE = [
  'at',
  'charAt',
  'concat',
  'endsWith',
  'includes',
  'indexOf',
  'lastIndexOf',
  'normalize',
  'slice',
  'startsWith',
  'substring',
  'toLowerCase',
  'toUpperCase',
  'trim',
  'trimEnd',
  'trimStart',
] as const;

const native =
  (name: keyof string): Method<string> =>
  (text, call) =>
    (text[name] as (...given: Primitive[]) => Value)(...call.primitives());

/** For those whose first argument decides how long the result is. */
const growing =
  (name: keyof string, sizeOf: (text: string, count: number) => number): Method<string> =>
  (text, call) => {
    call.steps.reserve(sizeOf(text, Number(call.primitives()[0])));
    return native(name)(text, call);
  };

export const TEXT_METHODS = new Map<string, Method<string>>([
  ...NATIVE.map((name) => [name, native(name)] as const),
  ['padStart', growing('padStart', (_, count) => count)],
  ['padEnd', growing('padEnd', (_, count) => count)],
  ['repeat', growing('repeat', (text, count) => text.length * count)],
  ['replace', (text, call) => replace(text, call, false)],
  ['replaceAll', (text, call) => replace(text, call, true)],
  // Always by English rules, so that every machine gives the same order.
  ['localeCompare', (text, call) => text.localeCompare(toText(call.value(0)), 'en')],
  ['match', match],
  ['split', split],
]);

function* occurrences(text: string, sought: string): Generator<Match> {
  for (let start = text.indexOf(sought); start >= 0; ) {
    yield { start, end: start + sought.length, groups: [sought], named: {} };
    const from = start + Math.max(sought.length, 1);
    start = from > text.length ? -1 : text.indexOf(sought, from);
  }
}

function replace(text: string, call: Call, isForAll: boolean): string {
  const sought = call.patternOrText(0);
  const isPattern = sought instanceof Pattern;
  const replacer = call.isCallback(1) ? call.callback(1) : undefined;
  let [result, from] = ['', 0];
  for (const found of isPattern ? sought.matches(text) : occurrences(text, sought)) {
    const replacement = replacer
      ? toText(replacer(...found.groups, found.start, text))
      : expand(toText(call.value(1)), found, text, call);
    result += text.slice(from, found.start) + replacement;
    call.steps.spend(1);
    call.steps.reserve(result.length);
    from = found.end;
    if (!isForAll && !(isPattern && sought.isGlobal)) break;
  }
  return result + text.slice(from);
}

/** Fills in `$1`, `$<name>`, `$&` and the like. */
function expand(replacement: string, { start, end, groups, named }: Match, text: string, call: Call): string {
  const fixed: Record<string, string | undefined> = {
    $: '$',
    '&': groups[0],
    '`': text.slice(0, start),
    "'": text.slice(end),
  };
  const group = (digits: string): string | undefined =>
    Number(digits) > 0 && Number(digits) < groups.length ? (groups[Number(digits)] ?? '') : undefined;
  const meaningOf = (sign?: string, tens = '', units = '', name = ''): string | undefined => {
    if (sign) return fixed[sign];
    if (name) return Object.hasOwn(named, name) ? (named[name] ?? '') : undefined;
    return group(tens + units) ?? group(tens)?.concat(units);
  };
  call.steps.charge(replacement);
  let size = 0;
  return replacement.replace(/\$(?:([$&`'])|(\d)(\d?)|<(\w+)>)/g, (whole, sign, tens, units, name) => {
    const meaning = meaningOf(sign, tens, units, name) ?? whole;
    size += meaning.length;
    call.steps.reserve(size);
    return meaning;
  });
}

function match(text: string, call: Call): Value {
  const pattern = call.pattern(0);
  const found: Value[] = [];
  for (const { groups } of pattern.matches(text)) {
    if (!pattern.isGlobal) return groups;
    found.push(groups[0]);
  }
  return found.length > 0 ? found : null;
}

function split(text: string, call: Call): Value {
  if (!call.isPattern(0)) return native('split')(text, call);
  const pattern = call.pattern(0);
  if (text === '') return pattern.test(text) ? [] : [''];
  const parts: Value[] = [];
  let from = 0;
  for (const { start, end, groups } of pattern.matches(text)) {
    if (end === from || start === text.length) continue;
    parts.push(text.slice(from, start), ...groups.slice(1));
    from = end;
  }
  const limit = call.value(1);
  return [...parts, text.slice(from)].slice(0, limit === undefined ? undefined : Number(toText(limit)));
}
