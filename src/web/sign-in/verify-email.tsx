import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { callOpenly } from '../api/accounts.ts';
import { resume, signOut, type User, useSession } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/states.tsx';
import { Gate, IncompleteLink } from './gate.tsx';
import { explainBadLink, mailedToken } from './mailed-link.ts';
import { WaysIn } from './ways-in.tsx';

/** It asks for a sign-in first. Otherwise one click would verify an account that a stranger made with this address. */
export function VerifyEmail(): ReactNode {
  const { user } = useSession();
  const [isDone, setDone] = useState(false);
  const verify = async (accountEmail: string): Promise<void> => {
    if (isDone) return;
    await callOpenly('POST verify-email', { token: mailedToken(), accountEmail }).catch(explainBadLink);
    setDone(true);
  };
  if (!mailedToken()) return <IncompleteLink />;
  return user ? (
    <Gate title="Verify your address">
      <Verification user={user} verify={verify} />
    </Gate>
  ) : (
    <Gate title="Sign in to verify your address" about="If you did not make this account, close this page.">
      <WaysIn verify={verify} />
    </Gate>
  );
}

function Verification({ user, verify }: { user: User; verify(email: string): Promise<void> }): ReactNode {
  const { isPending, error } = useQuery({
    queryKey: ['verification', user.id, mailedToken()],
    queryFn: () =>
      verify(user.email)
        .then(resume)
        .then(() => true),
    staleTime: 'static',
  });
  if (isPending) return <Loading />;
  return (
    <>
      <Notice tone={error ? 'warning' : 'success'}>
        {error?.message} {user.emailVerified && `${user.email} is verified${error ? ' already' : ''}.`}
      </Notice>
      <Link href="/" className="button primary">
        Go to your projects
      </Link>
      {error && <Button onClick={signOut}>Sign in to another account</Button>}
    </>
  );
}
