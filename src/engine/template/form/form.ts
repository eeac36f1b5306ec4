import type { Value } from '../expression/values.ts';

export const VARIABLE_TYPES = ['string', 'number', 'boolean', 'array', 'object'] as const;
export const PROMPT_TYPES = ['input', 'confirm', 'select', 'multiselect'] as const;

/** What a value must be. */
export interface Rule {
  type: (typeof VARIABLE_TYPES)[number];
  enum?: Value[];
  patterns: { source: string; message?: string }[];
  minimum?: number;
  maximum?: number;
  items?: Rule;
  properties?: Record<string, Rule>;
}

/** An object's properties are variables of their own, with names such as `author.email`. */
export interface Variable extends Rule {
  name: string;
  description?: string;
  default?: Value;
  /** Its own, and those of the objects that it is in. */
  conditions: string[];
  required: boolean;
  secret: boolean;
}

export interface Choice {
  name: string;
  value: Value;
}

export interface Prompt {
  name: string;
  message: string;
  type: (typeof PROMPT_TYPES)[number];
  choices: Choice[];
  when?: string;
}

/** A template's variables and prompts, checked and in one shape. It is plain JSON, which the registry stores and serves. */
export interface Form {
  variables: Variable[];
  prompts: Prompt[];
  computed: Record<string, string>;
}

export type Answers = Record<string, Value>;

export const rootOf = (name: string): string => name.split('.')[0] as string;

/** What an expression may refer to. */
export function namesIn({ variables, computed }: Pick<Form, 'variables' | 'computed'>): string[] {
  return [...new Set(variables.map(({ name }) => rootOf(name))), ...Object.keys(computed)];
}
