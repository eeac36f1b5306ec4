import type { ComponentProps, ReactNode } from 'react';
import { Field } from '../ui/form.tsx';

type Overrides = Partial<ComponentProps<typeof Field>>;

export function EmailField(props: Overrides): ReactNode {
  return <Field name="email" label="Email" type="email" autoComplete="email" required {...props} />;
}

export function PasswordField(props: Overrides): ReactNode {
  return (
    <Field
      name="password"
      label="Password"
      type="password"
      autoComplete="current-password"
      required
      {...props}
    />
  );
}

export function NewPasswordField(props: Overrides): ReactNode {
  return (
    <PasswordField
      name="newPassword"
      label="New password"
      autoComplete="new-password"
      minLength={8}
      hint="At least 8 characters, and not a common one."
      {...props}
    />
  );
}

export function CodeField(props: Overrides): ReactNode {
  return (
    <Field
      name="code"
      label="Code"
      className="mono"
      autoComplete="one-time-code"
      spellCheck={false}
      required
      autoFocus
      {...props}
    />
  );
}

export function PhoneField(): ReactNode {
  return (
    <Field
      name="phone"
      label="Phone number"
      type="tel"
      autoComplete="tel"
      hint="With its country code, such as +442079460000."
      required
    />
  );
}
