import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { graphql, mutate } from '../api/graphql.ts';
import { isRefusal } from '../api/http.ts';
import { signOut, useSession } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Gate, IncompleteLink } from './gate.tsx';
import { Unverified } from './mail-notices.tsx';
import { explainBadLink, mailedToken } from './mailed-link.ts';
import { signInPath } from './return-path.ts';

const ACCEPT = graphql(
  `mutation ($input: AcceptInvitationInput!) { acceptInvitation(input: $input) { id } }`,
);

export default function AcceptInvitation(): ReactNode {
  const { user } = useSession();
  const [mustVerify, setMustVerify] = useState(false);
  const [token, here] = [mailedToken(), location.pathname + location.search];
  const accept = async (): Promise<void> => {
    const { acceptInvitation: project } = await mutate(ACCEPT, { token }).catch((error) => {
      setMustVerify(isRefusal(error, 'EMAIL_NOT_VERIFIED'));
      return explainBadLink(error);
    });
    navigate(`/projects/${project.id}`, { replace: true });
  };
  if (!mailedToken()) return <IncompleteLink />;
  return (
    <Gate
      title="You are invited to a project"
      about={
        user ? `You are signed in as ${user.email}.` : 'Use the address that the invitation was sent to.'
      }
    >
      {user ? (
        <>
          {mustVerify && <Unverified email={user.email} />}
          <Form submit="Accept the invitation" isWide onSubmit={accept} />
          <Button look="quiet" onClick={signOut}>
            Use another account
          </Button>
        </>
      ) : (
        <>
          <Link className="button primary" href={`/register?${new URLSearchParams({ token, next: here })}`}>
            Create an account
          </Link>
          <Link className="button" href={signInPath(here)}>
            Sign in
          </Link>
        </>
      )}
    </Gate>
  );
}
