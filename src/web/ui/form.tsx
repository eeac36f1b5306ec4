import {
  type ComponentProps,
  createContext,
  type ReactNode,
  type SubmitEvent,
  use,
  useId,
  useState,
} from 'react';
import { ApiError } from '../api/http.ts';
import { Button } from './button.tsx';
import { Notice } from './notice.tsx';
import { messageOf } from './words.ts';

export type Values = Record<string, string>;

interface FormProps {
  submit: string;
  look?: 'primary' | 'destructive' | 'plain';
  /** What it throws is shown: beside the fields that the server names, or else above the button. */
  onSubmit(values: Values, data: FormData): unknown;
  onCancel?: () => void;
  isWide?: boolean;
  isDisabled?: boolean;
  children?: ReactNode;
}

const FieldErrors = createContext<Values>({});

export function Form({
  submit,
  look = 'primary',
  onSubmit,
  onCancel,
  isWide,
  isDisabled,
  children,
}: FormProps): ReactNode {
  const [state, setState] = useState<{ isBusy?: boolean; failure?: string; fields?: Values }>({});

  const handle = async (event: SubmitEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (state.isBusy) return;
    const form = event.currentTarget;
    const data = new FormData(form);
    setState({ isBusy: true });
    try {
      await onSubmit(Object.fromEntries(data) as Values, data);
      setState({});
    } catch (error) {
      const details = (error instanceof ApiError && error.facts.details) || [];
      // The server names a field by its path, such as `registration.domains.0`.
      const inputs = details.map(({ field }) =>
        form.querySelector<HTMLInputElement>(
          field
            .split('.')
            .map((name) => `.field .input[name="${CSS.escape(name)}"]`)
            .join(),
        ),
      );
      if (details.length === 0 || inputs.includes(null)) return setState({ failure: messageOf(error) });
      setState({
        fields: Object.fromEntries(details.map(({ message }, index) => [inputs[index]?.name, message])),
      });
      inputs[0]?.focus();
    }
  };

  return (
    <form className="stack" onSubmit={handle}>
      <FieldErrors value={state.fields ?? {}}>{children}</FieldErrors>
      {state.failure && <Notice tone="danger">{state.failure}</Notice>}
      <div className={isWide ? 'stack' : `row ${onCancel ? 'end' : ''}`}>
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button type="submit" look={look} isBusy={state.isBusy} disabled={isDisabled}>
          {submit}
        </Button>
      </div>
    </form>
  );
}

interface Labelled {
  label: string;
  hint?: ReactNode;
}

interface Faultable extends Labelled {
  /** Shown as it is, in place of the hint. For a field that is checked outside a `Form`. */
  fault?: string | undefined;
}

interface FrameProps extends Faultable {
  name: string | undefined;
  children(control: {
    id: string;
    'aria-invalid': boolean;
    'aria-describedby': string | undefined;
  }): ReactNode;
}

function Frame({ label, hint, fault, name = '', children }: FrameProps): ReactNode {
  const id = useId();
  const error = use(FieldErrors)[name];
  const isWrong = Boolean(error || fault);
  // The server's messages complete a sentence about the field: "must be an email address".
  const note = error
    ? `${/^[A-Z]/.test(error) ? '' : `${label} `}${error.replace(/\.?$/, '.')}`
    : (fault ?? hint);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': isWrong, 'aria-describedby': note ? `${id}note` : undefined })}
      {note && (
        <p id={`${id}note`} className={isWrong ? 'hint wrong' : 'hint'} role={isWrong ? 'alert' : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}

export function Field({
  label,
  hint,
  fault,
  className = '',
  ...input
}: Faultable & ComponentProps<'input'>): ReactNode {
  return (
    <Frame label={label} hint={hint} fault={fault} name={input.name}>
      {(control) => <input className={`input ${className}`} {...control} {...input} />}
    </Frame>
  );
}

export function TextArea({
  label,
  hint,
  className = '',
  ...area
}: Labelled & ComponentProps<'textarea'>): ReactNode {
  return (
    <Frame label={label} hint={hint} name={area.name}>
      {(control) => <textarea className={`input ${className}`} {...control} {...area} />}
    </Frame>
  );
}

export function Select({ label, hint, fault, ...select }: Faultable & ComponentProps<'select'>): ReactNode {
  return (
    <Frame label={label} hint={hint} fault={fault} name={select.name}>
      {(control) => <select className="input" {...control} {...select} />}
    </Frame>
  );
}

/** Labels by value. */
export function Options({ of }: { of: Readonly<Record<string, string>> }): ReactNode {
  return Object.entries(of).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

/** A checkbox, or with `type` a radio button. */
export function Check({ label, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      <span>
        {label} {hint && <span className="hint">{hint}</span>}
      </span>
    </label>
  );
}

export function Group({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      {children}
    </fieldset>
  );
}
