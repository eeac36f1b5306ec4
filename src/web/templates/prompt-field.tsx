import { type ReactNode, useId } from 'react';
import type { Value } from '../../engine/template/expression/values.ts';
import type { Choice, Variable } from '../../engine/template/form/form.ts';
import { answerText } from '../../engine/template/form/rules.ts';
import { Check, Field, Select } from '../ui/form.tsx';
import type { Question } from './questions.ts';

interface PromptFieldProps {
  question: Question;
  /** What has been entered, which for an input is text. */
  entry: Value;
  fault: string | undefined;
  onEnter(entry: Value): void;
}

const FORMATS: Partial<Record<Variable['type'], string>> = {
  array: 'A list, with commas.',
  object: 'An object, as JSON.',
};

export function PromptField(props: PromptFieldProps): ReactNode {
  const Control = { input: Input, confirm: Confirm, select: OneOf, multiselect: AnyOf }[
    props.question.prompt.type
  ];
  return <Control {...props} />;
}

function Input({ question: { prompt, variable }, entry, fault, onEnter }: PromptFieldProps): ReactNode {
  const { type, description, secret, required, default: fallback } = variable;
  return (
    <Field
      label={prompt.message}
      hint={[description?.replace(/(?<![.?!])$/, '.'), FORMATS[type]].filter(Boolean).join(' ')}
      fault={fault}
      type={secret ? 'password' : 'text'}
      // A browser must not offer the user's password for this site.
      autoComplete={secret ? 'new-password' : 'off'}
      autoCapitalize="none"
      spellCheck={false}
      required={required}
      // These take their default when they are left empty.
      placeholder={type === 'number' || type === 'object' ? answerText(fallback) : undefined}
      value={answerText(entry ?? fallback)}
      onChange={({ target }) => onEnter(target.value)}
    />
  );
}

/** A default need not be one of the choices, and must still be seen. */
function choicesOf({ prompt: { choices }, variable }: Question): Choice[] {
  const unlisted = [variable.default ?? []]
    .flat()
    .filter((value) => !choices.some((choice) => choice.value === value));
  return [...choices, ...unlisted.map((value) => ({ name: answerText(value), value }))];
}

function OneOf({ question, fault, onEnter }: PromptFieldProps): ReactNode {
  const choices = choicesOf(question);
  return (
    <Select
      label={question.prompt.message}
      hint={question.variable.description}
      fault={fault}
      value={choices.findIndex(({ value }) => value === question.answer)}
      onChange={({ target }) => onEnter(choices[Number(target.value)]?.value)}
    >
      {choices.map(({ name, value }, index) => (
        <option key={`${name} ${value}`} value={index}>
          {name}
        </option>
      ))}
    </Select>
  );
}

function Confirm({ question: { prompt, variable, answer }, fault, onEnter }: PromptFieldProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <Check
        label={prompt.message}
        checked={answer === true}
        aria-invalid={Boolean(fault)}
        aria-describedby={id}
        onChange={({ target }) => onEnter(target.checked)}
      />
      <Note id={id} hint={variable.description} fault={fault} />
    </div>
  );
}

function AnyOf({ question, fault, onEnter }: PromptFieldProps): ReactNode {
  const id = useId();
  const choices = choicesOf(question);
  const chosen = [question.answer ?? []].flat();
  const toggle = (value: Value, isOn: boolean): void =>
    onEnter(
      [...new Set(choices.map((each) => each.value))].filter((each) =>
        each === value ? isOn : chosen.includes(each),
      ),
    );
  return (
    <fieldset className="field" aria-describedby={id}>
      <legend>{question.prompt.message}</legend>
      <div className="choices">
        {choices.map(({ name, value }) => (
          <Check
            key={`${name} ${value}`}
            label={name}
            checked={chosen.includes(value)}
            aria-invalid={Boolean(fault)}
            onChange={({ target }) => toggle(value, target.checked)}
          />
        ))}
      </div>
      <Note id={id} hint={question.variable.description} fault={fault} />
    </fieldset>
  );
}

function Note({ id, hint, fault }: { id: string; hint?: string; fault?: string }): ReactNode {
  return (
    <p
      id={id}
      className={fault ? 'hint wrong' : 'hint'}
      role={fault ? 'alert' : undefined}
      hidden={!fault && !hint}
    >
      {fault ?? hint}
    </p>
  );
}
