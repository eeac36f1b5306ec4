import * as z from 'zod';
import { wordsOf } from '../../model/words.ts';
import { compileExpression } from '../expression/compile.ts';
import { Pattern } from '../expression/pattern.ts';
import { Steps, type Value } from '../expression/values.ts';
import {
  type Form,
  namesIn,
  PROMPT_TYPES,
  type Prompt,
  type Rule,
  VARIABLE_TYPES,
  type Variable,
} from '../form/form.ts';
import { faultOf } from '../form/rules.ts';
import { atPlace } from '../form/values.ts';
import { TEMPLATE_LIMITS } from '../limits.ts';
import type { Problems } from '../problem.ts';
import { parseAt, warnOfUnknownKeys } from './json-file.ts';

export interface JsonFile {
  path: string;
  json: unknown;
}

/** By a file's or a folder's path, the condition on which a project gets it. */
export type PathConditions = Record<string, string>;

const NAME = /^(?!(?:__proto__|constructor|prototype|true|false|null|undefined)$)[A-Za-z_]\w*$/;
const NAME_RULE =
  'A name must be letters, digits and _, start with a letter, and not be a word of JavaScript.';
const SOUNDS_SECRET = /(?:^| )(?:password|passphrase|secret|token|(?:api|access|private|secret) key)$/;

const scalar = z.union([z.string(), z.number(), z.boolean()], 'must be a text, a number or a boolean');
const entries = z.record(z.string(), z.unknown()).default({});
const expressions = z.record(z.string(), z.string()).default({});

const variablesFile = z.looseObject({ variables: entries, computed: expressions, paths: expressions });
const promptsFile = z.looseObject({ prompts: z.array(z.unknown()).default([]) });

const declaration = z.looseObject({
  type: z.enum(VARIABLE_TYPES),
  description: z.string().optional(),
  default: z.json().optional(),
  validation: z.string().optional(),
  enum: z.array(scalar).min(1, 'must not be empty').optional(),
  minimum: z.number().optional(),
  maximum: z.number().optional(),
  condition: z.string().optional(),
  required: z.boolean().optional(),
  secret: z.boolean().optional(),
  items: z.unknown().optional(),
  properties: entries,
});

const choice = z.union(
  [
    scalar.transform((value) => ({ name: String(value), value })),
    z.object({ name: z.string(), value: scalar }),
  ],
  'must be a value, or an object with a name and a value',
);

const question = z.looseObject({
  name: z.string(),
  message: z.string().trim().min(1, 'must not be empty'),
  type: z.enum(PROMPT_TYPES),
  choices: z.array(choice).min(1, 'must not be empty').optional(),
  default: z.json().optional(),
  validate: z.string().optional(),
  invalidMessage: z.string().optional(),
  when: z.string().optional(),
  secret: z.boolean().optional(),
});

type Declaration = z.output<typeof declaration>;
type Question = z.output<typeof question>;

const FITTING_TYPES: Record<Prompt['type'], readonly Rule['type'][]> = {
  input: ['string', 'number', 'array', 'object'],
  confirm: ['boolean'],
  select: ['string', 'number', 'boolean'],
  multiselect: ['array'],
};

/** Checks both files as far as it can, and gives what was sound in them. */
export function readForm(
  variables: JsonFile,
  prompts: JsonFile,
  problems: Problems,
): { form: Form; paths: PathConditions } {
  return new FormReader(problems).read(variables, prompts);
}

class FormReader {
  readonly #problems: Problems;
  readonly #steps = new Steps();
  readonly #variables: Variable[] = [];
  readonly #prompts: Prompt[] = [];
  /** Checked last, since each may refer to any name. */
  readonly #expressions: [place: string, source: string | undefined][] = [];
  /** Those whose declaration is at fault, which need no second error wherever they are used. */
  readonly #unreadable: string[] = [];

  constructor(problems: Problems) {
    this.#problems = problems;
  }

  read(variables: JsonFile, prompts: JsonFile): { form: Form; paths: PathConditions } {
    const top = `${variables.path}: `;
    const {
      variables: declared = {},
      computed = {},
      paths = {},
    } = this.#parse(top, variablesFile, variables.json) ?? {};
    const asked = this.#parse(`${prompts.path}: `, promptsFile, prompts.json)?.prompts ?? [];
    for (const [name, json] of Object.entries(declared))
      this.#declare(`${top}variables.${name}`, [name], json, []);
    for (const [index, json] of asked.entries()) this.#ask(`${prompts.path}: prompts.${index}`, json);

    const form = { variables: this.#variables, prompts: this.#prompts, computed };
    const taken = namesIn({ ...form, computed: {} });
    for (const [name, source] of Object.entries(computed)) {
      const place = `${top}computed.${name}`;
      if (!NAME.test(name)) this.#problems.add(place, NAME_RULE);
      if (taken.includes(name)) this.#problems.add(place, 'A variable has this name too.');
      this.#expressions.push([place, source]);
    }
    for (const [path, source] of Object.entries(paths))
      this.#expressions.push([`${top}paths.${path}`, source]);

    if (form.variables.length + Object.keys(computed).length > TEMPLATE_LIMITS.variables)
      this.#problems.add(
        variables.path,
        `There can be at most ${TEMPLATE_LIMITS.variables} variables and computed values.`,
      );
    const names = [...namesIn(form), ...this.#unreadable];
    for (const [place, source] of this.#expressions)
      if (source !== undefined) this.#try(place, () => compileExpression(source, names, this.#steps));
    return { form, paths };
  }

  #declare(
    place: string,
    path: string[],
    json: unknown,
    outerConditions: string[],
    outerDefault?: Value,
  ): undefined {
    const name = path.join('.');
    if (!NAME.test(path.at(-1) as string)) return this.#problems.add(place, NAME_RULE);
    const declared = this.#parse(`${place}.`, declaration, json);
    if (!declared) return void this.#unreadable.push(name);

    const {
      condition,
      description,
      required = false,
      secret = SOUNDS_SECRET.test(wordsOf(name).join(' ')),
    } = declared;
    const conditions = condition === undefined ? outerConditions : [...outerConditions, condition];
    const fallback = declared.default ?? outerDefault ?? undefined;
    this.#expressions.push([`${place}.condition`, condition]);
    const parts = declared.type === 'object' ? Object.entries(declared.properties) : [];
    const defaults = new Map<string, Value>(Object.entries(fallback ?? {}));
    for (const [key, part] of parts)
      this.#declare(`${place}.properties.${key}`, [...path, key], part, conditions, defaults.get(key));
    if (parts.length > 0) return;

    if (declared.secret && declared.type !== 'string')
      this.#problems.add(`${place}.secret`, 'Only a string can be secret.');
    const rule = this.#ruleOf(place, declared);
    this.#checkValue(`${place}.default`, rule, fallback);
    this.#variables.push({
      name,
      description,
      ...rule,
      default: fallback,
      conditions,
      required,
      secret: secret && rule.type === 'string',
    });
  }

  #ruleOf(place: string, declared: Declaration): Rule {
    const { type, validation, minimum, maximum, items, properties } = declared;
    const own = {
      enum: declared.enum,
      patterns: this.#patterns(`${place}.validation`, validation),
      minimum,
      maximum,
    };
    const inner = (at: string, json: unknown): Rule | undefined => {
      const part = this.#parse(`${at}.`, declaration, json);
      return part && this.#ruleOf(at, part);
    };
    if (type === 'array') {
      const narrowed =
        own.enum || validation ? ({ type: typeOf(own.enum?.[0]), ...own } satisfies Rule) : undefined;
      return { type, patterns: [], items: items === undefined ? narrowed : inner(`${place}.items`, items) };
    }
    if (type !== 'object') return { type, ...own };
    const rules = Object.entries(properties).map(([key, json]) => [
      key,
      inner(`${place}.properties.${key}`, json),
    ]);
    return { type, patterns: [], properties: Object.fromEntries(rules) };
  }

  #ask(place: string, json: unknown): undefined {
    const asked = this.#parse(`${place}.`, question, json);
    if (!asked || this.#unreadable.includes(asked.name)) return;
    const { name, message, type, when, validate, invalidMessage } = asked;
    const variable = this.#variables.find((each) => each.name === name) ?? this.#imply(place, asked);
    if (!variable) return;
    if (this.#prompts.some((each) => each.name === name))
      return this.#problems.add(`${place}.name`, `${name} is asked for twice.`);
    if (!FITTING_TYPES[type].includes(variable.type))
      return this.#problems.add(
        `${place}.type`,
        `${type} cannot ask for ${name}, whose type is ${variable.type}.`,
      );

    if (variable.type === 'array' && (asked.choices || validate))
      variable.items ??= { type: typeOf(asked.choices?.[0]?.value), patterns: [] };
    const rule = variable.items ?? variable;
    // The prompt's own words come first, also for a variable's pattern.
    const patterns = [...this.#patterns(`${place}.validate`, validate), ...rule.patterns];
    rule.patterns = patterns.map(({ source }) => ({ source, message: invalidMessage }));
    const choices = type.endsWith('select') ? this.#choicesOf(place, asked, rule) : [];

    variable.default =
      asked.default ?? variable.default ?? (type === 'select' ? choices[0]?.value : undefined);
    variable.secret = variable.type === 'string' && (asked.secret ?? variable.secret);
    this.#checkValue(`${place}.default`, variable, variable.default);
    if (variable.type === 'string' && validate && variable.default === undefined)
      variable.required ||= this.#try(place, () => faultOf(variable, '', this.#steps)) !== undefined;
    this.#expressions.push([`${place}.when`, when]);
    this.#prompts.push({ name, message, type, choices, when });
  }

  /** A prompt needs no declaration. */
  #imply(place: string, { name, type, choices, default: fallback }: Question): Variable | undefined {
    if (name.includes('.') || this.#variables.some((each) => each.name.startsWith(`${name}.`)))
      return this.#problems.add(
        `${place}.name`,
        'An object is asked for by its declared properties, such as author.name.',
      );
    const implied =
      type === 'confirm'
        ? 'boolean'
        : type === 'multiselect'
          ? 'array'
          : typeOf(choices?.[0]?.value ?? fallback);
    const count = this.#variables.length;
    this.#declare(`${place}.name`, [name], { type: implied }, []);
    return this.#variables[count];
  }

  #choicesOf(place: string, asked: Question, rule: Rule): Prompt['choices'] {
    const choices = asked.choices ?? rule.enum?.map((value) => ({ name: String(value), value }));
    if (!choices) this.#problems.add(`${place}.choices`, 'It is required, since the variable has no enum.');
    for (const [index, { value }] of (asked.choices ?? []).entries())
      this.#checkValue(`${place}.choices.${index}`, rule, value);
    rule.enum ??= choices?.map(({ value }) => value);
    return choices ?? [];
  }

  #patterns(place: string, source: string | undefined): Rule['patterns'] {
    return source !== undefined && this.#try(place, () => new Pattern(source, '', this.#steps))
      ? [{ source }]
      : [];
  }

  #checkValue(place: string, rule: Rule, value: Value): void {
    const fault = value !== undefined && this.#try(place, () => faultOf(rule, value, this.#steps));
    if (fault) this.#problems.add(place, fault);
  }

  #parse<Schema extends z.ZodObject>(
    place: string,
    schema: Schema,
    json: unknown,
  ): z.output<Schema> | undefined {
    const parsed = parseAt(place, schema, json, this.#problems);
    if (parsed) warnOfUnknownKeys(place, schema, parsed, this.#problems);
    return parsed;
  }

  #try<Result>(place: string, work: () => Result): Result | undefined {
    return this.#problems.attempt(() => atPlace(place, work));
  }
}

function typeOf(example: Value): 'string' | 'number' | 'boolean' {
  return typeof example === 'number' ? 'number' : typeof example === 'boolean' ? 'boolean' : 'string';
}
