import type { ReactNode } from 'react';
import { callOpenly, useSignInOptions } from '../api/accounts.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { showToast } from '../ui/toast.tsx';

/** A server that cannot send mail has no link to ask for. */
export function Unverified({ email }: { email: string }): ReactNode {
  const resend = async (): Promise<void> =>
    showToast((await callOpenly('POST resend-verification', { email })).message);
  if (!useSignInOptions().codeMethods.includes('email')) return null;
  return (
    <Notice
      action={
        <Button isSmall onClick={resend}>
          Send again
        </Button>
      }
    >
      To verify your address, open the link that was mailed to {email}. <LocalMail to={email} />
    </Notice>
  );
}

export function LocalMail({ to }: { to: string }): ReactNode {
  const { mailbox } = useSignInOptions();
  return (
    mailbox && (
      <>
        This server is local, and keeps its mail{' '}
        <a href={`${mailbox}?${new URLSearchParams({ to })}`} target="_blank" rel="noopener">
          in a mailbox of its own
        </a>
        .
      </>
    )
  );
}
