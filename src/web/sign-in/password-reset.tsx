import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { callOpenly } from '../api/accounts.ts';
import { resume } from '../api/session.ts';
import { Form, type Values } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { showToast } from '../ui/toast.tsx';
import { EmailField, NewPasswordField } from './fields.tsx';
import { Gate, IncompleteLink } from './gate.tsx';
import { LocalMail } from './mail-notices.tsx';
import { explainBadLink, mailedToken } from './mailed-link.ts';

export function ForgotPassword(): ReactNode {
  const [sent, setSent] = useState<{ to: string; message: string }>();
  const send = async ({ email = '' }: Values): Promise<void> =>
    setSent({ to: email, ...(await callOpenly<{ message: string }>('POST forgot-password', { email })) });
  return (
    <Gate
      title="Reset your password"
      about="We will mail you a link that lasts an hour."
      footer={<Link href="/sign-in">Back to sign-in</Link>}
    >
      {sent ? (
        <Notice tone="success">
          {sent.message} <LocalMail to={sent.to} />
        </Notice>
      ) : (
        <Form submit="Send the link" isWide onSubmit={send}>
          <EmailField autoFocus />
        </Form>
      )}
    </Gate>
  );
}

export function ResetPassword(): ReactNode {
  const reset = async ({ newPassword }: Values): Promise<void> => {
    await callOpenly('POST reset-password', { token: mailedToken(), newPassword }).catch(explainBadLink);
    await resume();
    showToast('Your password is changed. Sign in with it.');
    navigate('/sign-in', { replace: true });
  };
  if (!mailedToken()) return <IncompleteLink />;
  return (
    <Gate
      title="Choose a new password"
      about="This signs you out everywhere. If your only second factor is a code by email, your next sign-in needs a backup code."
      footer={<Link href="/forgot-password">Ask for a new link</Link>}
    >
      <Form submit="Set password" isWide onSubmit={reset}>
        <NewPasswordField autoFocus />
      </Form>
    </Gate>
  );
}
