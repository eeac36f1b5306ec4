import type { Severity } from './diagnose/diagnostic.ts';
import { LINT_RULES } from './lint/rules.ts';
import { suggest } from './model/suggest.ts';

export type RuleLevel = 'off' | 'info' | 'warning' | 'error';

/** The same in a config file, in a project and in the library. */
export interface Settings {
  /** Levels by rule name. A rule that is not named is a warning. */
  rules?: Readonly<Record<string, RuleLevel>>;
  /** False turns off the lint rules that `rules` does not name. */
  lint?: boolean;
  allowUnknownDirectives?: boolean;
  /** Lets a change through when there are known operations and it affects none of them. */
  allowUnusedBreaking?: boolean;
  dangerousIsBreaking?: boolean;
}

export interface RuleDescription {
  name: string;
  summary: string;
}

/** Newer than the servers in use, so schemas in production break them. */
const NEWER_RULES: readonly RuleDescription[] = [
  {
    name: 'deprecated-implementation',
    summary: 'A field is deprecated only if its interface deprecates it.',
  },
  { name: 'distinct-root-types', summary: 'No type is the root of two kinds of operation.' },
  { name: 'valid-default-values', summary: 'A default fits its type.' },
  { name: 'valid-directive-arguments', summary: "A directive's arguments fit their types." },
  { name: 'known-rule-names', summary: 'A comment silences only rules that exist.' },
];

/** The rules whose level can be set. All others decide validity, and are errors. */
export const RULES: readonly RuleDescription[] = [...LINT_RULES, ...NEWER_RULES].map(({ name, summary }) => ({
  name,
  summary,
}));

export const RULE_NAMES = RULES.map(({ name }) => name);

const CONFIGURABLE = new Set(RULE_NAMES);
const SEVERITIES: Record<RuleLevel, Severity | null> = {
  off: null,
  info: 'INFO',
  warning: 'WARNING',
  error: 'ERROR',
};
const SWITCHES = ['lint', 'allowUnknownDirectives', 'allowUnusedBreaking', 'dangerousIsBreaking'];

export function isConfigurable(rule: string): boolean {
  return CONFIGURABLE.has(rule);
}

/** Null when the rule is off. */
export function severityOf(rule: string, { rules, lint }: Settings): Severity | null {
  if (!isConfigurable(rule)) return 'ERROR';
  const isOff = lint === false && LINT_RULES.some(({ name }) => name === rule);
  return SEVERITIES[rules?.[rule] ?? (isOff ? 'off' : 'warning')];
}

/** What is wrong with a value that is meant to be Settings, such as a parsed config file. */
export function settingsProblems(value: unknown): string[] {
  if (!isObject(value)) return ['The settings must be an object.'];
  return Object.entries(value).flatMap(([key, setting]) => {
    if (key === 'rules') return isObject(setting) ? ruleProblems(setting) : '"rules" must be an object.';
    if (!SWITCHES.includes(key))
      return `"${key}" is not a setting.${suggest(key, ['rules', ...SWITCHES]).question}`;
    return typeof setting === 'boolean' ? [] : `"${key}" must be true or false.`;
  });
}

function ruleProblems(rules: object): string[] {
  return Object.entries(rules).flatMap(([rule, level]) => {
    if (!isConfigurable(rule))
      return `"${rule}" is not a rule that can be set.${suggest(rule, RULE_NAMES).question}`;
    return Object.keys(SEVERITIES).includes(level)
      ? []
      : `"${rule}" must be "off", "info", "warning" or "error".`;
  });
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
