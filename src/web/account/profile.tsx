import type { ReactNode } from 'react';
import { useSignInOptions } from '../api/accounts.ts';
import { useUser } from '../api/session.ts';
import { CodeField, EmailField, PasswordField, PhoneField } from '../sign-in/fields.tsx';
import { Unverified } from '../sign-in/mail-notices.tsx';
import { Button } from '../ui/button.tsx';
import { Copyable } from '../ui/copyable.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field, Form, type Values } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page, Section } from '../ui/section.tsx';
import { showToast } from '../ui/toast.tsx';
import { callConfirmed, changeAccount } from './change.tsx';
import { Picture } from './picture.tsx';

export function Profile(): ReactNode {
  const user = useUser();
  const canText = useSignInOptions().codeMethods.includes('sms');
  const save = async (values: Values): Promise<void> => {
    await changeAccount('PATCH me', { ...values, username: values.username || null });
    showToast('Your profile is saved.');
  };
  return (
    <Page title="Profile" about="Teammates see your name beside your cursor and your versions.">
      <div className="form-column">
        <Form submit="Save" onSubmit={save}>
          <div className="row top">
            <Field name="firstName" label="First name" defaultValue={user.firstName} required />
            <Field name="lastName" label="Last name" defaultValue={user.lastName} required />
          </div>
          <Field name="username" label="Username" defaultValue={user.username ?? ''} hint="Optional." />
        </Form>
      </div>
      <Picture />
      <Section
        title="Email address"
        about={
          <>
            {user.email}{' '}
            <Badge tone={user.emailVerified ? 'success' : 'warning'}>
              {user.emailVerified ? 'Verified' : 'Not verified'}
            </Badge>
          </>
        }
        action={<Button onClick={() => void changeEmail(user.hasPassword)}>Change address</Button>}
      >
        {!user.emailVerified && <Unverified email={user.email} />}
      </Section>
      {(canText || user.phone) && (
        <Section
          title="Phone"
          about={user.phone ?? 'Add a number to get sign-in codes by text message.'}
          action={
            user.phone ? (
              <Button onClick={() => changeAccount('DELETE phone')}>Remove phone</Button>
            ) : (
              <Button onClick={addPhone}>Add a phone</Button>
            )
          }
        />
      )}
      <Section title="User id" about="With this, a project's owner can add you without an invitation.">
        <div className="form-column">
          <Copyable text={user.id} what="user id" />
        </div>
      </Section>
    </Page>
  );
}

function changeEmail(hasPassword: boolean): Promise<void> {
  return openForm({
    title: 'Change your address',
    submit: 'Send the link',
    body: (
      <>
        <EmailField name="newEmail" label="New address" />
        {hasPassword && <PasswordField />}
      </>
    ),
    onSubmit: async (values) => showToast((await callConfirmed('POST change-email', values)).message),
  });
}

async function addPhone(): Promise<void> {
  const sent = await openForm({
    title: 'Add a phone',
    submit: 'Send a code',
    body: <PhoneField />,
    onSubmit: (values) => callConfirmed('POST phone', values),
  });
  if (sent)
    await openForm({
      title: 'Enter the code',
      submit: 'Add the phone',
      body: <CodeField />,
      onSubmit: (values) => changeAccount('POST phone/verify', values),
    });
}
