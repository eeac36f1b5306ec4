import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { useSession } from '../api/session.ts';
import { Gate } from './gate.tsx';
import { returnPath } from './return-path.ts';
import { WaysIn } from './ways-in.tsx';

export function SignIn(): ReactNode {
  if (useSession().user) return <Redirect to={returnPath()} replace />;
  return (
    <Gate
      title="Sign in"
      footer={
        <>
          New here? <Link href={`/register${location.search}`}>Create an account</Link>, or{' '}
          <Link href="/learn">learn GraphQL</Link>.
        </>
      }
    >
      <WaysIn />
    </Gate>
  );
}
