import { Pattern } from '../expression/pattern.ts';
import { isRecord, type Steps, type Value } from '../expression/values.ts';
import { figure, TEMPLATE_LIMITS } from '../limits.ts';
import type { Rule } from './form.ts';

const KINDS: Record<Rule['type'], [name: string, is: (value: Value) => boolean]> = {
  string: ['text', (value) => typeof value === 'string'],
  number: ['a number', (value) => Number.isFinite(value)],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  array: ['a list', Array.isArray],
  object: ['an object', isRecord],
};

const TRUTHS = new Map([
  ...['true', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

/** What is wrong with a value, as a sentence. @throws ExpressionError for a pattern that is at fault. */
export function faultOf(rule: Rule, value: Value, steps: Steps): string | undefined {
  const { answerCharacters: most } = TEMPLATE_LIMITS;
  const [kind, isOfKind] = KINDS[rule.type];
  if (!isOfKind(value)) return `It must be ${kind}.`;
  if (JSON.stringify(value).length - 2 > most) return `It can have at most ${figure(most)} characters.`;
  if (Array.isArray(value))
    return (
      rule.items &&
      firstOf(
        value.map((item) => [shown(item), rule.items, item]),
        steps,
      )
    );
  if (isRecord(value)) {
    const given = Object.entries(rule.properties ?? {}).filter(([key]) => Object.hasOwn(value, key));
    return firstOf(
      given.map(([key, property]) => [key, property, value[key]]),
      steps,
    );
  }
  const broken = rule.patterns.find(({ source }) => !new Pattern(source, '', steps).test(String(value)));
  if (broken) return broken.message ?? `It must match ${broken.source}.`;
  if (rule.enum && !rule.enum.includes(value)) return `It must be one of: ${rule.enum.join(', ')}.`;
  if (typeof value !== 'number') return undefined;
  if (value < (rule.minimum ?? value)) return `It must be ${rule.minimum} or more.`;
  return value > (rule.maximum ?? value) ? `It must be ${rule.maximum} or less.` : undefined;
}

function firstOf(
  parts: [name: string, rule: Rule | undefined, value: Value][],
  steps: Steps,
): string | undefined {
  for (const [name, rule, value] of parts) {
    const fault = rule && faultOf(rule, value, steps);
    if (fault) return `${name}: ${fault}`;
  }
  return undefined;
}

const shown = (value: Value): string => JSON.stringify(value ?? null).slice(0, 60);

/** What a typed answer means. One that means nothing stays text, for `faultOf` to refuse. */
export function parseAnswer(rule: Rule, text: string): Value {
  const trimmed = text.trim();
  switch (rule.type) {
    case 'string':
      return text;
    case 'number':
      return /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(trimmed) ? Number(trimmed) : text;
    case 'boolean':
      return TRUTHS.get(trimmed.toLowerCase()) ?? text;
    case 'object':
      return jsonOrText(text);
    case 'array': {
      if (trimmed.startsWith('[')) return jsonOrText(text);
      const items = trimmed.split(',').map((item) => item.trim());
      return items.filter(Boolean).map((item) => (rule.items ? parseAnswer(rule.items, item) : item));
    }
  }
}

/** The reverse of `parseAnswer`. */
export function answerText(value: Value): string {
  const isPlain = (item: Value): boolean => typeof item !== 'object' && !/^\[|,/.test(String(item));
  if (Array.isArray(value) && value.every(isPlain)) return value.join(', ');
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
}

function jsonOrText(text: string): Value {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
