import { type ReactNode, useState } from 'react';
import { Link, Redirect } from 'wouter';
import { callOpenly, useSignInOptions } from '../api/accounts.ts';
import { isRefusal } from '../api/http.ts';
import { beginSession, useSession } from '../api/session.ts';
import { Field, Form, type Values } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { type Challenge, ChallengeStep } from './challenge.tsx';
import { EmailField, NewPasswordField } from './fields.tsx';
import { Gate } from './gate.tsx';
import { Unverified } from './mail-notices.tsx';
import { returnPath, searchParameter, signInPath } from './return-path.ts';
import { type Outcome, Providers } from './ways-in.tsx';

export function Register(): ReactNode {
  if (useSession().user) return <Redirect to={returnPath()} replace />;
  return (
    <Gate
      title="Create your account"
      footer={
        <>
          Have one already? <Link href={signInPath(returnPath())}>Sign in</Link>
        </>
      }
    >
      <Registration />
    </Gate>
  );
}

function Registration(): ReactNode {
  const { registration, providers } = useSignInOptions();
  const [waiting, setWaiting] = useState<{ email?: string; challenge?: Challenge }>({});
  const invitationToken = searchParameter('token');

  const register = async (values: Values): Promise<void> => {
    const { email, password } = values;
    await callOpenly('POST register', { ...values, invitationToken });
    try {
      const outcome = await callOpenly<Outcome>('POST login', { email, password });
      if ('challenge' in outcome) setWaiting(outcome);
      else beginSession(outcome);
    } catch (error) {
      if (!isRefusal(error, 'EMAIL_NOT_VERIFIED')) throw error;
      setWaiting({ email });
    }
  };

  if (waiting.email) return <Unverified email={waiting.email} />;
  if (waiting.challenge)
    return <ChallengeStep challenge={waiting.challenge} onCancel={() => location.assign('/sign-in')} />;
  return (
    <>
      {registration === 'invitation' && !invitationToken && (
        <Notice>This server is by invitation. Open the link in yours, or ask an admin for one.</Notice>
      )}
      <Form submit="Create account" isWide onSubmit={register}>
        <div className="row top">
          <Field name="firstName" label="First name" autoComplete="given-name" required autoFocus />
          <Field name="lastName" label="Last name" autoComplete="family-name" required />
        </div>
        <EmailField
          hint={
            invitationToken
              ? 'The address that was invited.'
              : registration === 'domains' && 'Use your work address.'
          }
        />
        <NewPasswordField name="password" label="Password" />
      </Form>
      {providers.length > 0 && (
        <>
          <div className="rule">or</div>
          <div className="stack tight">
            <Providers />
          </div>
        </>
      )}
    </>
  );
}
