import type { ReactNode } from 'react';
import { beginSession, useUser } from '../api/session.ts';
import { NewPasswordField, PasswordField } from '../sign-in/fields.tsx';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Section } from '../ui/section.tsx';
import { showToast } from '../ui/toast.tsx';
import { callConfirmed } from './change.tsx';

export function Password(): ReactNode {
  const { hasPassword } = useUser();
  const title = hasPassword ? 'Change password' : 'Set a password';
  const change = (): Promise<void> =>
    openForm({
      title,
      submit: title,
      body: (
        <>
          {hasPassword && <PasswordField name="currentPassword" label="Current password" />}
          <NewPasswordField />
        </>
      ),
      async onSubmit(values) {
        beginSession(await callConfirmed('POST change-password', values));
        showToast('Your password is set, and your other sessions have ended.');
      },
    });
  return (
    <Section
      title="Password"
      about={hasPassword ? 'Changing it signs you out everywhere else.' : 'Your account has no password.'}
      action={<Button onClick={change}>{title}</Button>}
    />
  );
}
